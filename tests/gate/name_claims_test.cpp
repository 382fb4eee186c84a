#include "verifier/formats/files/name_claims.hpp"

#include <boost/test/unit_test.hpp>

using namespace verifier;

namespace {

std::string claims_of(const std::string& path) {
    const NameClaims claims = claims_in_name(path);
    std::string text = claims.shape ? claims.shape->to_string() : "-";
    text += " " + (claims.rank ? std::to_string(*claims.rank) : "-");
    for (const Ring& ring : claims.rings)
        text += " " + ring.name();
    return text + (claims.ternary ? " ternary" : "") + (claims.characteristic_zero ? " mod0" : "");
}

} // namespace

BOOST_AUTO_TEST_CASE(names_are_read_as_the_catalogues_write_them) {
    const std::vector<std::pair<std::string, std::string>> names{
        {"7x7x7-250.scheme", "7x7x7 250"},
        {"7x7x7_m250_ZT.json", "7x7x7 250 Z ternary"},
        {"7X7X7 M250 zt.JSON", "7x7x7 250 Z ternary"},
        {"444-47-mod2.exp", "4x4x4 47 GF(2)"},
        {"k0000045a6183c5a-334-29-mod0.exp", "3x3x4 29 mod0"},
        {"3x3x3_m23_cr58_cn119_ZT_reduced.json", "3x3x3 23 Z ternary"},
        {"13x14x16_m1796_Q.json", "13x14x16 1796 Q"},
        {"13x13x13_r1420.npz", "13x13x13 1420"},
        {"s2x3x2_11.tensor.mod2.txt", "2x3x2 11 GF(2)"},
        {"smirnov336-40-960", "3x3x6 40"},
        {"555m93_lifted.exp", "5x5x5 93"},
        {"3x3x3_23_58_L.slp", "3x3x3 23"},
        {"4x4x4_tensor.mpl", "4x4x4 -"},
        {"4x4x4-Z-rank-49", "4x4x4 49 Z"},
        {"run-123-45-2x2x2-7", "2x2x2 7"},
        {"2x2x2_ZT_m7_Z4.exp", "2x2x2 7 Z/4 Z ternary"},
        {"factorizations_f2.npz", "- - GF(2)"},
        {"2x2x2-7-F_3.exp", "2x2x2 7 GF(3)"},
        {"2x2x2-7-F27.exp", "2x2x2 7 GF(3)"},
        {"2x2x2-7-Zmod3.exp", "2x2x2 7 GF(3)"},
        {"2x2x2-7-fp32.npz", "2x2x2 7"},
        {"2x2x2-7-F11.exp", "2x2x2 7 GF(11)"},
        {"2x2x2_7_mod_3.exp", "2x2x2 7 GF(3)"},
        {"found-GF4-F9.exp", "- - GF(3) GF(2)"},
    };
    for (const auto& [name, expected] : names)
        BOOST_TEST(claims_of(name) == expected, name << " gives " << claims_of(name));
}

BOOST_AUTO_TEST_CASE(hashes_dates_and_folders_claim_nothing) {
    for (const char* name :
         {"", "k077f44c8da3ab7d.exp", "f123-f32-f64-f10007.exp", "2024-01-02.exp", "345.exp", "102-7.exp",
          "2x2x2-7-mod2/strassen.exp", "0x2x2-7", "2x2", "99999999999999999999x2x2", "mod1", "z.exp"})
        BOOST_TEST(claims_of(name) == "- -", name << " gives " << claims_of(name));
}

BOOST_AUTO_TEST_CASE(a_rank_is_found_wherever_a_name_has_it) {
    for (const char* name :
         {"own_6mults_2x2x2.exp", "2x2x2_ZT_6mults.exp", "2x2x2m6mod2.exp", "2x2x2-6mod2.exp"})
        BOOST_CHECK_MESSAGE(claims_in_name(name).rank == 6, name);
    BOOST_CHECK(claims_in_name("2x2x2_m7_rank6.exp").other_rank == 6);
}
