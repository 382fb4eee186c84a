#include "verifier/formats/containers/compressed.hpp"

#include "verifier/support/budget.hpp"
#include "verifier/support/strings.hpp"

#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <memory>

namespace verifier {
namespace {

enum class State { going, ended, broken };

// Each of these decodes one stream. step() takes from the front of `in`, and returns how much it wrote.
struct Step {
    State state;
    std::size_t written;
};

// zlib, libbz2 and liblzma have the same four fields.
template <class Stream, class Run>
Step step_of(Stream& stream, std::string_view& in, std::string& out, Run run) {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
    stream.avail_in = static_cast<unsigned>(in.size());
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data());
    stream.avail_out = static_cast<unsigned>(out.size());
    const State state = run();
    in.remove_prefix(in.size() - stream.avail_in);
    return {state, out.size() - stream.avail_out};
}

State state_of(int code, int going, int ended) {
    return code == ended ? State::ended : code == going ? State::going : State::broken;
}

struct Gzip {
    z_stream stream{};
    std::unique_ptr<z_stream, int (*)(z_stream*)> owner{
        inflateInit2(&stream, 16 + MAX_WBITS) == Z_OK ? &stream : nullptr, inflateEnd};
    Step step(std::string_view& in, std::string& out) {
        return step_of(stream, in, out,
                       [&] { return state_of(inflate(&stream, Z_NO_FLUSH), Z_OK, Z_STREAM_END); });
    }
};

struct Bzip2 {
    bz_stream stream{};
    std::unique_ptr<bz_stream, int (*)(bz_stream*)> owner{
        BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK ? &stream : nullptr, BZ2_bzDecompressEnd};
    Step step(std::string_view& in, std::string& out) {
        return step_of(stream, in, out,
                       [&] { return state_of(BZ2_bzDecompress(&stream), BZ_OK, BZ_STREAM_END); });
    }
};

struct Xz {
    lzma_stream stream{};
    std::unique_ptr<lzma_stream, void (*)(lzma_stream*)> owner{
        lzma_stream_decoder(&stream, limits::inflated_size.most, LZMA_CONCATENATED) == LZMA_OK ? &stream
                                                                                               : nullptr,
        lzma_end};
    Step step(std::string_view& in, std::string& out) {
        return step_of(stream, in, out,
                       [&] { return state_of(lzma_code(&stream, LZMA_FINISH), LZMA_OK, LZMA_STREAM_END); });
    }
};

struct Zstandard {
    std::unique_ptr<ZSTD_DStream, std::size_t (*)(ZSTD_DStream*)> owner{ZSTD_createDStream(),
                                                                        ZSTD_freeDStream};
    Step step(std::string_view& in, std::string& out) const {
        ZSTD_inBuffer input{in.data(), in.size(), 0};
        ZSTD_outBuffer output{out.data(), out.size(), 0};
        const std::size_t code = ZSTD_decompressStream(owner.get(), &output, &input);
        in.remove_prefix(input.pos);
        return {ZSTD_isError(code) != 0 ? State::broken
                : code == 0             ? State::ended
                                        : State::going,
                output.pos};
    }
};

// A file may be several streams, one after another.
template <class Decoder>
std::string inflated(std::string_view in, const char* kind) {
    const std::size_t stored = in.size();
    std::string all;
    std::string buffer(1 << 18, '\0');
    while (!in.empty()) {
        Decoder decoder;
        if (!decoder.owner)
            throw std::bad_alloc();
        Budget::spend(std::uint64_t{10'000});
        for (Step step{State::going, 0}; step.state != State::ended;) {
            const std::size_t before = in.size();
            step = decoder.step(in, buffer);
            if (step.state == State::broken ||
                (step.state == State::going && step.written == 0 && in.size() == before))
                throw InputError(std::string("the ") + kind + " stream is damaged or cut short");
            limits::inflated_size.enforce(all.size() + step.written);
            if (all.size() > 100 * stored)
                before_inflating(step.written, 0);
            all.append(buffer, 0, step.written);
        }
    }
    return all;
}

} // namespace

void before_inflating(std::uint64_t inflated, std::uint64_t stored) {
    constexpr std::uint64_t steps_for_a_byte = 200; // to make it, and then to read it
    if (inflated > 100 * stored)
        Budget::spend(steps_for_a_byte * (inflated - 100 * stored));
}

std::string decompressed(std::string bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\x1F\x8B"))
        return inflated<Gzip>(bytes, "gzip");
    if (bytes.starts_with("BZh") && bytes.size() > 4 && is_digit(bytes[3]) &&
        (bytes[4] == '1' || bytes[4] == '\x17'))
        return inflated<Bzip2>(bytes, "bzip2");
    if (bytes.starts_with("\xFD"
                          "7zXZ\0"sv))
        return inflated<Xz>(bytes, "xz");
    if (bytes.starts_with("\x28\xB5\x2F\xFD"))
        return inflated<Zstandard>(bytes, "Zstandard");
    return bytes;
}

std::string without_compression_suffix(const std::string& path) {
    return is_among(suffix_of(path), "gz bz2 xz zst") ? path.substr(0, path.rfind('.')) : path;
}

} // namespace verifier
