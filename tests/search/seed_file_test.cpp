#include "tests/common/schemes.hpp"
#include "verifier/search/attempt.hpp"
#include "verifier/search/credit.hpp"
#include "verifier/search/seed_file.hpp"
#include "verifier/transform/lift.hpp"

#include <boost/test/unit_test.hpp>

#include <unistd.h>

#include <fstream>

using namespace verifier;
using namespace verifier::search;
namespace fs = std::filesystem;

namespace {

struct Scratch {
    fs::path folder = fs::temp_directory_path() / ("test-search-" + std::to_string(getpid()));

    Scratch() { fs::create_directory(folder); }
    ~Scratch() {
        std::error_code ignored;
        fs::remove_all(folder, ignored);
    }

    [[nodiscard]] Scheme read(const std::string& text) const {
        std::ofstream(folder / "file") << text;
        return read_seed(folder / "file");
    }
};

auto says(const char* words) {
    return [words](const std::exception& error) {
        return std::string(error.what()).find(words) != std::string::npos;
    };
}

} // namespace

BOOST_FIXTURE_TEST_CASE(fractions_survive_writing_and_reading, Scratch) {
    const Scheme scheme = read_seed(testing::source_path("schemes/3x3x6-40.scheme"));
    BOOST_TEST(height(scheme).has_fractions);
    const fs::path path = write_seed(folder, scheme, "a test");
    BOOST_TEST(path.filename() == "3x3x6-40.scheme");
    BOOST_TEST((read_seed(path).products == scheme.products));
}

BOOST_FIXTURE_TEST_CASE(a_wrong_scheme_is_not_written, Scratch) {
    Scheme scheme = read_seed(testing::source_path("schemes/2x2x2-7.scheme"));
    scheme.products[0][0] = Rational(-1) * scheme.products[0][0]; // still right modulo 2
    BOOST_CHECK_EXCEPTION(write_seed(folder, scheme, "a test"), std::runtime_error, says("not valid"));
    BOOST_TEST(fs::is_empty(folder));
}

BOOST_FIXTURE_TEST_CASE(a_failed_write_leaves_nothing_behind, Scratch) {
    const Scheme scheme = read_seed(testing::source_path("schemes/2x2x2-7.scheme"));
    fs::create_directory(folder / "2x2x2-7.scheme");
    BOOST_CHECK_EXCEPTION(write_seed(folder, scheme, "a test"), std::runtime_error, says("cannot write"));
    fs::remove(folder / "2x2x2-7.scheme");
    BOOST_TEST(fs::is_empty(folder));
}

BOOST_FIXTURE_TEST_CASE(bad_files_are_refused, Scratch) {
    const auto refused = [&](const std::string& text, const char* words) {
        BOOST_CHECK_EXCEPTION((void)read(text), std::runtime_error, says(words));
    };
    BOOST_TEST(read("shape 1x1x2\n(n11)*(m11)*(p11)\n(n11)*(m12)*(p12)\n").products.size() == 2);
    refused("shape 1x1x2\n(n11)*(m11)*(p11)\n(n11)*(m12)*(p21)\n", "equations fail");
    refused("shape 1x1x1\n(n11)*(m11)*(p11) + 1\n", "three factors");
    refused("shape 1x1x1\n(1/0*n11)*(m11)*(p11)\n", "division by zero");
    refused("m11*n11*p11", "entries commute");
    refused("", "no scheme");
}

BOOST_AUTO_TEST_CASE(credit_goes_only_to_the_rank_that_earned_it) {
    BOOST_TEST(credit({4, 3, 3}, 29) == "Smirnov, 2013");
    BOOST_TEST(credit({3, 3, 3}, 24) == "short of the 23 of Laderman, 1976");
    BOOST_TEST(credit({3, 3, 3}, 22).find("Laderman") == std::string::npos);
}
