#include "verifier/formats/containers/zip.hpp"

#include "verifier/formats/containers/bytes.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <libdeflate.h>

#include <memory>
#include <set>

namespace verifier {
namespace {

constexpr std::uint64_t see_zip64 = 0xFFFFFFFF;

[[noreturn]] void damaged() {
    throw InputError("the archive is damaged or cut short");
}

ByteReader record_at(std::string_view archive, std::uint64_t offset, std::string_view signature) {
    ByteReader reader(archive, "the archive");
    reader.take(offset);
    if (reader.take(signature.size()) != signature)
        damaged();
    return reader;
}

struct Directory {
    std::uint64_t members;
    std::uint64_t size;
    std::uint64_t offset;
};

Directory find_directory(std::string_view archive) {
    const std::size_t end = archive.rfind("PK\5\6");
    ByteReader record = record_at(archive, end, "PK\5\6");
    const bool zip64 = end >= 20 && archive.substr(end - 20).starts_with("PK\6\7");
    if (zip64) {
        ByteReader locator = record_at(archive, end - 20, "PK\6\7");
        locator.take(4);
        record = record_at(archive, locator.little_endian(8), "PK\6\6");
    }
    record.take(zip64 ? 28 : 6);
    return {record.little_endian(zip64 ? 8 : 2), record.little_endian(zip64 ? 8 : 4),
            record.little_endian(zip64 ? 8 : 4)};
}

ZipMember read_member(ByteReader& directory, std::string_view archive) {
    if (directory.take(4) != "PK\1\2")
        damaged();
    directory.take(4);
    const bool encrypted = (directory.little_endian(2) & 1) != 0;
    const std::uint64_t method = directory.little_endian(2);
    if (encrypted || (method != 0 && method != 8))
        throw InputError("the archive is encrypted, or compressed in a way that NumPy does not use");
    directory.take(4);
    ZipMember member;
    member.deflated = method == 8;
    member.checksum = static_cast<std::uint32_t>(directory.little_endian(4));
    std::uint64_t stored_size = directory.little_endian(4);
    member.size = directory.little_endian(4);
    const std::uint64_t name_size = directory.little_endian(2);
    const std::uint64_t extras_size = directory.little_endian(2);
    const std::uint64_t comment_size = directory.little_endian(2);
    directory.take(8);
    std::uint64_t offset = directory.little_endian(4);
    member.name = directory.take(name_size);
    for (ByteReader extras(directory.take(extras_size), "the archive"); !extras.rest().empty();) {
        const std::uint64_t kind = extras.little_endian(2);
        ByteReader extra(extras.take(extras.little_endian(2)), "the archive");
        for (std::uint64_t* field : {&member.size, &stored_size, &offset})
            if (kind == 1 && *field == see_zip64)
                *field = extra.little_endian(8);
    }
    directory.take(comment_size);

    ByteReader local = record_at(archive, offset, "PK\3\4");
    local.take(22);
    const std::uint64_t local_name_size = local.little_endian(2);
    const std::uint64_t local_extras_size = local.little_endian(2);
    if (local.take(local_name_size) != member.name)
        damaged();
    local.take(local_extras_size);
    member.stored = local.take(stored_size);
    return member;
}

} // namespace

std::string ZipMember::contents() const {
    constexpr std::uint64_t best_ratio = 1032; // of the deflate format
    if (deflated ? size / best_ratio > stored.size() : size != stored.size())
        damaged();
    std::string bytes = deflated ? std::string(size, '\0') : std::string(stored);
    if (deflated) {
        const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
            libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
        if (!inflater)
            throw std::bad_alloc();
        if (libdeflate_deflate_decompress(inflater.get(), stored.data(), stored.size(), bytes.data(), size,
                                          nullptr) != LIBDEFLATE_SUCCESS)
            damaged();
    }
    if (libdeflate_crc32(0, bytes.data(), bytes.size()) != checksum)
        throw InputError("the archive is damaged: the checksum of " + in_quotes(name) + " is wrong");
    return bytes;
}

std::vector<ZipMember> zip_members(std::string_view archive) {
    const Directory where = find_directory(archive);
    ByteReader directory(record_at(archive, where.offset, "").take(where.size), "the archive");
    std::vector<ZipMember> members;
    std::set<std::string> names;
    std::uint64_t inflated = 0;
    while (!directory.rest().empty()) {
        const ZipMember& member = members.emplace_back(read_member(directory, archive));
        limits::inflated_size.enforce(member.size);
        limits::inflated_size.enforce(inflated += member.size);
        if (!names.insert(member.name).second)
            throw InputError("the archive holds " + in_quotes(member.name) + " twice, which is ambiguous");
    }
    if (members.size() != where.members)
        damaged();
    return members;
}

} // namespace verifier
