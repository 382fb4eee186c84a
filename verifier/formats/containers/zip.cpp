#include "verifier/formats/containers/zip.hpp"

#include "verifier/formats/containers/bytes.hpp"
#include "verifier/formats/containers/compressed.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <libdeflate.h>
#include <zip.h>

#include <ctime>
#include <memory>
#include <set>

namespace verifier {
namespace {

[[noreturn]] void damaged() {
    throw InputError("the archive is damaged or cut short");
}

// An archive in memory.
struct Archive {
    Archive(std::string_view bytes, int flags)
        : source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free) {
        if (!source)
            throw std::bad_alloc();
        zip_error_t error;
        zip_error_init(&error);
        handle.reset(zip_open_from_source(source.get(), flags, &error));
        const int code = zip_error_code_zip(&error);
        zip_error_fini(&error);
        if (code == ZIP_ER_EXISTS)
            throw InputError("the archive holds a name twice, which is ambiguous");
        if (!handle)
            damaged();
        zip_source_keep(source.get()); // the archive has taken one reference
    }

    std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> source;
    std::unique_ptr<zip_t, void (*)(zip_t*)> handle{nullptr, zip_discard};
};

// By the closing record; or just where that is, if the archive is too large for it to say.
std::uint64_t directory_end(std::string_view bytes, std::size_t record) {
    ByteReader reader(bytes.substr(record + 12), "the archive");
    const std::uint64_t size = reader.little_endian(4);
    return size + reader.little_endian(4);
}

std::string stored_bytes(zip_t* archive, zip_uint64_t index, std::size_t size) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(archive, index, ZIP_FL_COMPRESSED), zip_fclose);
    std::string bytes(size, '\0');
    if (!file || zip_fread(file.get(), bytes.data(), size) != static_cast<zip_int64_t>(size))
        damaged();
    return bytes;
}

} // namespace

std::string ZipMember::contents() const {
    constexpr std::uint64_t best_ratio = 1032; // of the deflate format
    if (deflated ? size / best_ratio > stored.size() : size != stored.size())
        damaged();
    before_inflating(size, stored.size());
    std::string bytes = deflated ? std::string(size, '\0') : stored;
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

std::vector<ZipMember> zip_members(std::string_view bytes) {
    const Archive archive(bytes, ZIP_RDONLY);
    // libzip would read just one of two archives that were joined.
    if (const std::size_t end = bytes.rfind("PK\5\6");
        end == bytes.npos || end + 22 > bytes.size() ||
        end + 22 + ByteReader(bytes.substr(end + 20), "").little_endian(2) != bytes.size() ||
        directory_end(bytes, end) + 100 < end)
        damaged();
    std::vector<ZipMember> members;
    std::set<std::string> names;
    std::uint64_t inflated = 0;
    std::uint64_t stored = 0;
    const zip_int64_t count = zip_get_num_entries(archive.handle.get(), 0);
    for (zip_uint64_t index = 0; static_cast<zip_int64_t>(index) < count; ++index) {
        zip_stat_t entry;
        if (zip_stat_index(archive.handle.get(), index, ZIP_FL_ENC_RAW, &entry) != 0)
            damaged();
        if (entry.encryption_method != ZIP_EM_NONE ||
            (entry.comp_method != ZIP_CM_STORE && entry.comp_method != ZIP_CM_DEFLATE))
            throw InputError("the archive is encrypted, or compressed in a way that NumPy does not use");
        limits::inflated_size.enforce(entry.size);
        limits::inflated_size.enforce(inflated += entry.size);
        if (entry.comp_size > bytes.size() || (stored += entry.comp_size) > bytes.size())
            damaged();
        if (!names.insert(entry.name).second)
            throw InputError("the archive holds " + in_quotes(entry.name) + " twice, which is ambiguous");
        members.push_back({entry.name, stored_bytes(archive.handle.get(), index, entry.comp_size), entry.size,
                           entry.crc, entry.comp_method == ZIP_CM_DEFLATE});
    }
    return members;
}

std::string zip_archive(const std::vector<std::pair<std::string, std::string>>& members) {
    Archive archive({}, ZIP_TRUNCATE);
    std::tm epoch{};
    epoch.tm_year = 80; // ZIP keeps local time, from 1980
    epoch.tm_mday = 2;
    epoch.tm_isdst = -1;
    for (const auto& [name, contents] : members) {
        zip_source_t* const data =
            zip_source_buffer(archive.handle.get(), contents.data(), contents.size(), 0);
        const zip_int64_t index = zip_file_add(archive.handle.get(), name.c_str(), data, 0);
        require(index >= 0 && zip_file_set_mtime(archive.handle.get(), index, std::mktime(&epoch), 0) == 0 &&
                    zip_set_file_compression(archive.handle.get(), index, ZIP_CM_DEFLATE, 6) == 0,
                "a member is added to an archive in memory");
    }
    zip_stat_t written;
    require(zip_close(archive.handle.release()) == 0 &&
                zip_source_stat(archive.source.get(), &written) == 0 &&
                zip_source_open(archive.source.get()) == 0,
            "an archive is written to memory");
    std::string bytes(written.size, '\0');
    const zip_int64_t length = zip_source_read(archive.source.get(), bytes.data(), bytes.size());
    zip_source_close(archive.source.get());
    require(length == static_cast<zip_int64_t>(bytes.size()), "an archive is read back whole");
    return bytes;
}

} // namespace verifier
