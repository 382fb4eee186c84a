#include "tests/formats/samples.hpp"

#include "verifier/formats/syntax/ring_names.hpp"
#include "verifier/formats/writers/write.hpp"

using namespace verifier;
using namespace verifier::testing;

BOOST_AUTO_TEST_CASE(every_writer_round_trips) {
    Random random(8);
    for (int round = 0; round < rounds(28); ++round) {
        const Ring ring =
            parse_ring(std::array{"Q", "Z", "GF(2)", "Z/49", "Q(i)", "Q[t]/(t^3-2)", "Q"}[round % 7]);
        const Shape shape = round < 7 ? Shape{2, 11, 1} : random.shape(3);
        Scheme scheme = ring.name() == "Z" || ring.name() == "GF(2)" ? plain_scheme(shape)
                                                                     : random_valid_scheme(random, shape);
        if (round % 7 >= 4) {
            scheme.products[0][0] = scaled(scheme.products[0][0], Scalar({Term{0, 1, 2}}));
            scheme.products[0][2] = scaled(scheme.products[0][2], Scalar({Term{0, -1, Rational(1, 2)}}));
        }
        scheme.products.emplace_back();
        for (const std::string name : {"f.scheme", "f.json", "f.exp", "f.m", "f.mpl", "f-mod2.exp", "f_L.sms",
                                       "f_L.slp", "f.tex", "f.npz"}) {
            if (name == "f.npz" && round % 7 >= 5) {
                BOOST_CHECK_THROW(static_cast<void>(scheme_files(scheme, ring, name)), InputError);
                continue;
            }
            Files files;
            for (const auto& [path, bytes] :
                 scheme_files(scheme, ring, name,
                              {{"two\nlines", "verify-scheme: ring Z/8", "rank 1", "mod 5"}})
                     .files)
                files[path] = bytes;
            const Result result = verify_with(name, loader_of(files));
            BOOST_TEST_INFO(name << " over " << ring.name() << ": " << result.message);
            BOOST_REQUIRE(result.verdict == Verdict::valid);
            BOOST_REQUIRE_EQUAL(result.digest, digest(scheme, ring));
        }
    }
    const Result program = verify_text("c11 = (a11 + b11)*b11 - b11*b11");
    const Scheme& scheme = program.evidence->reading.scheme;
    BOOST_CHECK_EQUAL(verify_text(scheme_text(scheme, Ring::rationals(), "-")).digest, program.digest);
    BOOST_CHECK_THROW(static_cast<void>(scheme_text(scheme, Ring::rationals(), "f.json")), InputError);
    BOOST_CHECK_THROW(check_output_suffix("f.txt"), InputError);
}

BOOST_AUTO_TEST_CASE(transpose_c_turns_the_third_factor_in_every_format) {
    VerifyOptions options;
    options.read.transpose_c = true;
    for_each_sample([&](const std::string& path) {
        const Result result = verify_file(path, options, read_bytes).at(0);
        BOOST_CHECK(result.failing_equations == 8U);
        BOOST_CHECK(contains(result.diagnosis.hints.at(0), "without --transpose-c"));
    });
    check_error("{{{{1}}, {{1, 0}}, {{1, 0}}}}", "1:3", "fit with --transpose-c");
}

BOOST_AUTO_TEST_CASE(a_json_note_ends_where_json_says) {
    check_is_strassen(verify_text(replaced(sample("dense.json"), "Strassen", "＂ # (* \\\" ＼")));
}

BOOST_AUTO_TEST_CASE(rarer_dialects_are_read) {
    BOOST_CHECK(verify_text("1 1 1 1\n-1 2\n2 1\n-3 3\n").verdict == Verdict::valid);
    check_error("1 1 1 1\n1 0\n1 1\n1 1\n", "2:4", "divides by zero");
    BOOST_CHECK(verify_text("e\n#\n1\n#\nei\n").verdict == Verdict::valid);
    check_is_strassen(verify_text(replaced(sample("triads.mpl"), "]]), M", "]], datatype = anything), M")));
    check_error("Bini 1 2 1 1\nproduct Gamma Alpha Beta\n1 ; 1 1 ; 0 ; 1 0\n", "3", "expected 1 entry");
    check_error("Tensor:=Tensor:", "1:15", "expected", "f.mpl");
}

BOOST_AUTO_TEST_CASE(json_that_could_mean_two_things_is_refused) {
    const std::string rows = R"("u": [[1]], "v": [[1]], "w": [[1]])";
    check_error("{" + rows + R"(, "\u0075": [[2]]})", "1:38", "twice");
    check_error("{" + rows + R"(, "U": [[2]]})", "1:43", "twice");
    check_error("{" + rows + R"(, "u_fresh": []})", "1:49", "no meaning");
    check_error("{" + rows + R"(, "u_sparse": [{"0": 2}], "v_sparse": [{"0": 1}], "w_sparse": [{"0": 1}]})",
                "1:50", "differ");
    check_error("{" + rows + R"(, "z2": "no"})", "1:44", "true or false");
    check_error(R"({"u": [[1]], "v": [[1]]})", "1:1", "'w' is missing");
    check_error(R"({"u": [[1], [0]], "v": [[1]], "w": [[1]]})", "1:7", "2, 1 and 1");
    check_error(R"({"u": [[1, 0]], "v": [[1]], "w": [[1]]})", "1:7", "no shape");
    check_error(R"({"u": [["1/0"]], "v": [[1]], "w": [[1]]})", "1:9", "division by zero");
    check_error(R"({"u": [["1 2"]], "v": [[1]], "w": [[1]]})", "1:9", "closing quote");
    check_error(R"({"n": [2,2,2], "m": 7, "scheme_type": "stub"})", "1:39", "stub");
    check_error(replaced(sample("reduced.json"), R"("index": 4)", R"("index": 9)"), "5:8", "index 9");
    check_error(replaced(sample("sparse.json"), R"({"2": 1, "3": 1})", R"({"2": 1, "4": 1})"), "5:15",
                "position 4");
}

BOOST_AUTO_TEST_CASE(a_trio_is_one_scheme_and_its_errors_name_the_right_file) {
    for (const std::string suffix : {".sms", ".slp"}) {
        Files files;
        for (const std::string letter : {"L", "R", "P"})
            files["t_" + letter + suffix] = sample("trio_" + letter + suffix);
        for (const auto& file : files)
            check_is_strassen(verify_with(file.first, loader_of(files)));
        Files claiming = files;
        claiming["t_P" + suffix].insert(0, "# verify-scheme: ring GF(3)\n");
        BOOST_CHECK_EQUAL(verify_with("t_L" + suffix, loader_of(claiming)).ring_name, "GF(3)");
        files["t_P" + suffix] += "?";
        BOOST_CHECK_EQUAL(verify_with("t_L" + suffix, loader_of(files)).place.file, "t_P" + suffix);
        files.erase("t_R" + suffix);
        BOOST_CHECK_EQUAL(verify_with("t_L" + suffix, loader_of(files)).place.file, "t_R" + suffix);
    }
    check_error("1 1 R\n1 1 1\n1 1 2\n0 0 0\n", "3:1", "twice", "t_L.sms");
    check_error("1 1 R\n1 2 1\n0 0 0\n", "2:1", "outside", "t_L.sms");
    check_error("a11*b11*c11", "1:1", "the number of rows", "t_L.sms");
    const std::string two_rows = "2 1 R\n1 1 1\n2 1 1\n0 0 0\n";
    const Files too_narrow{
        {"t_L.sms", two_rows}, {"t_R.sms", two_rows}, {"t_P.sms", "1 1 R\n1 1 1\n0 0 0\n"}};
    BOOST_CHECK(contains(verify_with("t_L.sms", loader_of(too_narrow)).message, "P has 1 columns"));
    check_error("o0:=i0*i1;", "1:8", "not linear", "t_L.slp");
    check_error("o1:=i0;", "1:8", "o0 is never assigned", "t_L.slp");
    check_error("o0:=i0;", "", "one matrix of three", "t.slp");
}

BOOST_AUTO_TEST_CASE(a_folder_skips_only_what_is_plainly_no_scheme) {
    for_each_sample([](const std::string& path) {
        const std::string text = read_bytes(path);
        const std::string name = path.substr(path.rfind('/') + 1);
        for (const std::string& damaged :
             {text.substr(0, text.size() / 2) + "?", "?!\n?!\n" + text, text + std::string(1, '\0')})
            BOOST_CHECK_MESSAGE(
                what_name_says(name) == NameSays::scheme || !is_plainly_not_a_scheme(name, damaged), damaged);
    });
    for (const char* name : {"README.md", "LICENSE", "a/search.sh", "Makefile", "plot.png"})
        BOOST_CHECK(what_name_says(name) == NameSays::not_a_scheme);
    BOOST_CHECK(is_plainly_not_a_scheme("package.json", R"({"name": "site", "files": [1, 2]})"));
    BOOST_CHECK(is_plainly_not_a_scheme("notes.txt", "Found on Monday.\nTry again with more steps.\n"));
    BOOST_CHECK(is_plainly_not_a_scheme("solve.m", "function y = solve(x)\n  y = x;\nend\n"));
    for (const char* name : {"a.exp.gz", "7x7x7.png", "2x2x2-6.md", "notice_2x2x2-6.txt"})
        BOOST_CHECK(what_name_says(name) == NameSays::scheme);
    BOOST_CHECK(is_plainly_not_a_scheme("search.py", "import sys\nprint(sys.argv)\n"));
    BOOST_CHECK(what_name_says("border.eps") == NameSays::nothing);
    BOOST_CHECK(is_plainly_not_a_scheme("plot.eps", "%!PS-Adobe-3.0 EPSF-3.0\n0 0 1 1 rectfill\n"));
    using Row = std::pair<const char*, std::string>;
    for (const auto& [name, text] : {Row{"empty", ""},
                                     {"a.py", "U = [[True, False], [False, True]]\n"},
                                     {"border.eps", "Bini's scheme\nas we found it\n"},
                                     {"a.mpl", "f:=proc(x) x end:\nT:=TriadSet([Triad("},
                                     {"a.txt", "Wrong scheme\nby me\nprod1 = a11*b11"},
                                     {"a.txt", "U = [[2]]\nV = [[1]]"},
                                     {"a.txt", "(2*x11)*(y11)*(z11)"},
                                     {"a.m", "Export\nfrom Mma\n{ { {{2}}"},
                                     {"a", "1.0\t0.0\t1.0\t0.0\n"},
                                     {"a", std::string(4, '\0') + "a11*b11*c11"},
                                     {"a.json", R"({"n": [1, 1, 1], "m": 1})"},
                                     {"a.json", R"({"factors": [[[2]]]})"}})
        BOOST_CHECK_MESSAGE(!is_plainly_not_a_scheme(name, text), text);
}
