// samples/ holds Strassen's scheme in every text format.
#pragma once

#include "tests/common/schemes.hpp"
#include "verifier/formats/files/inputs.hpp"
#include "verifier/scheme/digest.hpp"
#include "verifier/support/files.hpp"

#include <boost/test/unit_test.hpp>

namespace verifier::testing {

inline std::string sample(const std::string& name) {
    return read_bytes(source_path("tests/formats/samples/" + name));
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
    return text;
}

// Calls visit(path) for each sample; a trio counts once.
template <class Visit>
void for_each_sample(Visit visit) {
    const Inputs inputs = find_inputs({source_path("tests/formats/samples")});
    BOOST_REQUIRE_EQUAL(inputs.files.size(), 17);
    for (const Input& input : inputs.files)
        BOOST_TEST_CONTEXT(input.path) visit(input.path);
}

inline Result verify_with(const std::string& path, const Loader& load) {
    VerifyOptions options;
    options.digest = true;
    return verify_file(path, options, load).at(0);
}

inline void check_is_strassen(const Result& result) {
    BOOST_TEST_INFO(result.place.to_string() << ": " << result.message);
    BOOST_CHECK_EQUAL(to_string(result.verdict) + (" " + result.digest),
                      "valid " + digest(strassen(), Ring::rationals()));
}

// "line:column" and a part of the message.
inline void check_error(const std::string& text, const std::string& where, const std::string& cause,
                        const std::string& name = "f") {
    const Result result = verify_text(text, name);
    const std::string found =
        to_string(result.verdict) + (" " + result.place.to_string()) + ": " + result.message;
    BOOST_CHECK_MESSAGE(found.starts_with("error " + name + (where.empty() ? "" : ":" + where) + ":") &&
                            contains(found, cause),
                        "for " << text.substr(0, 80) << "\nexpected " << where << " " << cause << "\nfound "
                               << found);
}

} // namespace verifier::testing
