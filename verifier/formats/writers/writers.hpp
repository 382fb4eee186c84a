// One writer for each format. write.cpp has the table.
#pragma once

#include "verifier/formats/writers/write.hpp"
#include "verifier/scheme/notation.hpp"

namespace verifier {

// What a writer is given, and where it puts its files.
struct Writing {
    const Scheme& scheme;
    const Ring& ring;
    const std::string& path;
    const WriteOptions& options;
    Notation notation;
    OutputFiles output;
    bool spells_field = false; // the coefficients show which number field they are in

    void add(std::string bytes) { output.files.push_back({path, std::move(bytes)}); }
    [[noreturn]] void refuse(const std::string& cause) const { throw InputError(cause, {path}); }

    [[nodiscard]] bool is_gaussian() const { return ring == Ring::gaussian_rationals(); }
    // Writes the generator of Q(i) as I, and a square root between these two texts.
    void spell_root(const char* open, const char* close);
    // For a format with no place for a ring: a comment, if a reader would take another ring than this one.
    [[nodiscard]] std::string ring_line(const char* open, const char* close = "");
    // The options' comments, each after the mark. None of them can be read as a claim.
    [[nodiscard]] std::string comment_lines(const char* mark) const;
    // The one that was given, or else one that shares no sum.
    [[nodiscard]] Program program() const;
    // NAME_L.sms and the like, whichever of them or NAME.sms the path is. `half` is "", "-ALT" or "-CoB".
    [[nodiscard]] std::string plinopt_path(std::size_t factor, const char* half = "") const;
};

void write_scheme(Writing& out);
void write_exp(Writing& out);
void write_json(Writing& out);
void write_mathematica(Writing& out);
void write_maple(Writing& out);
void write_npz(Writing& out);
void write_sms(Writing& out);
void write_slp(Writing& out);
void write_latex(Writing& out);
void write_python(Writing& out);
void write_cpp(Writing& out);

} // namespace verifier
