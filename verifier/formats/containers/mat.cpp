#include "verifier/formats/containers/mat.hpp"

#include "verifier/formats/containers/bytes.hpp"
#include "verifier/formats/containers/compressed.hpp"
#include "verifier/formats/containers/npy.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <matio.h>
#include <unistd.h>
#include <zlib.h>

#include <bit>
#include <filesystem>
#include <mutex>

namespace verifier {
namespace {

// matio reports most faults only to its log, which all threads share, and then goes on.
std::mutex matio_lock;
bool matio_complained = false;

[[noreturn]] void mat_is_damaged() {
    throw InputError("the MATLAB file is damaged or cut short");
}

// matio opens files only by name.
class TemporaryFile {
public:
    explicit TemporaryFile(std::string_view bytes)
        : path((std::filesystem::temp_directory_path() / "fmm-verify-XXXXXX").string()) {
        const int descriptor = mkstemp(path.data());
        const bool is_written =
            descriptor >= 0 && write(descriptor, bytes.data(), bytes.size()) == std::ssize(bytes);
        close(descriptor);
        if (!is_written) {
            unlink(path.c_str());
            throw InputError("cannot make the temporary file that a MATLAB file is read from");
        }
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() { unlink(path.c_str()); }

    std::string path;
};

// matio checks neither that a variable is whole, nor its checksum, nor its size. Returns how many there are.
std::size_t count_variables(std::string_view bytes) {
    ByteReader reader(bytes, "the MATLAB file");
    if (const std::string_view header = reader.take(128); !header.ends_with(std::string_view("\0\1IM", 4)))
        throw InputError("this MATLAB file is not of version 5 to 7, little-endian: save it with -v7");
    std::size_t count = 0;
    std::string buffer(1 << 16, '\0');
    for (std::uint64_t inflated = 0; !reader.rest().empty(); ++count) {
        const bool is_compressed = reader.little_endian(4) == MAT_T_COMPRESSED;
        const std::string_view data = reader.take(reader.little_endian(4));
        z_stream stream{};
        if (!is_compressed || inflateInit(&stream) != Z_OK)
            continue;
        const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
        stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(data.data()));
        stream.avail_in = static_cast<unsigned>(data.size());
        for (int code = Z_OK; code != Z_STREAM_END;) {
            stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
            stream.avail_out = static_cast<unsigned>(buffer.size());
            if ((code = inflate(&stream, Z_NO_FLUSH)) != Z_OK && code != Z_STREAM_END)
                mat_is_damaged();
            limits::inflated_size.enforce(inflated + stream.total_out);
        }
        before_inflating(stream.total_out, data.size());
        inflated += stream.total_out;
    }
    return count;
}

std::uint64_t elements_in(const matvar_t& variable) {
    return RawArray{{}, {variable.dims, variable.dims + variable.rank}}.count();
}

DataType type_of(const matvar_t& variable) {
    using Row = std::pair<matio_types, const char*>;
    for (const auto& [type, description] :
         {Row{MAT_T_DOUBLE, "f8"}, Row{MAT_T_SINGLE, "f4"}, Row{MAT_T_INT8, "i1"}, Row{MAT_T_UINT8, "u1"},
          Row{MAT_T_INT16, "i2"}, Row{MAT_T_UINT16, "u2"}, Row{MAT_T_INT32, "i4"}, Row{MAT_T_UINT32, "u4"},
          Row{MAT_T_INT64, "i8"}, Row{MAT_T_UINT64, "u8"}})
        if (variable.data_type == type)
            return DataType::parse(std::string(std::endian::native == std::endian::big ? ">" : "<") +
                                   description);
    throw InputError("its type of number is not known");
}

// The numbers at `data`, which are complex if the variable is.
Array numbers_of(const matvar_t& variable, const void* data, const std::vector<std::uint64_t>& axes,
                 Context& context) {
    const auto array_at = [&](const void* part) {
        RawArray raw{type_of(variable), axes, true};
        if (part == nullptr)
            mat_is_damaged();
        raw.data = {static_cast<const char*>(part), raw.count() * raw.type.size};
        return *raw.datum(context).array;
    };
    if (variable.isComplex == 0 || data == nullptr)
        return array_at(data);
    Array real = array_at(static_cast<const mat_complex_split_t*>(data)->Re);
    const Array imaginary = array_at(static_cast<const mat_complex_split_t*>(data)->Im);
    for (std::size_t row = 0; row < real.rows.size(); ++row)
        real.rows[row] = real.rows[row] +
                         scaled(imaginary.rows[row], Scalar({Term{0, context.source->imaginary_unit(), 1}}));
    return real;
}

Array sparse_numbers_of(const matvar_t& variable, Context& context) {
    const auto* const sparse = static_cast<const mat_sparse_t*>(variable.data);
    if (variable.rank != 2 || sparse->njc != variable.dims[1] + 1 ||
        sparse->jc[variable.dims[1]] > std::min(sparse->ndata, sparse->nir) || sparse->ndata == 0)
        mat_is_damaged();
    const LinearForm values = numbers_of(variable, sparse->data, {sparse->ndata}, context).rows[0];
    std::vector<Term> terms;
    for (std::size_t column = 0; column < variable.dims[1]; ++column)
        for (std::uint32_t at = sparse->jc[column]; at < sparse->jc[column + 1]; ++at) {
            if (at >= std::min(sparse->ndata, sparse->nir) || sparse->ir[at] >= variable.dims[0])
                mat_is_damaged();
            for (const Term& term : values.at(at))
                terms.push_back({static_cast<std::uint32_t>(sparse->ir[at] * variable.dims[1] + column),
                                 term.power, term.coefficient});
        }
    return Array{{elements_in(variable)}, {LinearForm(std::move(terms))}}.reshaped(
        {variable.dims[0], variable.dims[1]});
}

Datum datum_of(matvar_t* variable, Context& context, std::size_t depth);

Datum known_datum_of(matvar_t& variable, Context& context, std::size_t depth) {
    const std::uint64_t count = elements_in(variable);
    Datum datum;
    if (count == 0 || variable.data == nullptr)
        return datum;
    if (variable.class_type == MAT_C_CELL) {
        datum.kind = Datum::Kind::list;
        if (std::count(variable.dims, variable.dims + variable.rank, std::size_t{1}) + 1 < variable.rank)
            throw InputError("only a row or a column of cells is read");
        for (std::uint64_t k = 0; k < count; ++k)
            datum.items.push_back(
                datum_of(Mat_VarGetCell(&variable, static_cast<int>(k)), context, depth + 1));
    } else if (variable.class_type == MAT_C_STRUCT) {
        datum.kind = Datum::Kind::list;
        for (std::uint64_t k = 0; k < count; ++k) {
            Datum& map = datum.items.emplace_back(Datum{.kind = Datum::Kind::map});
            for (unsigned field = 0; field < Mat_VarGetNumberOfFields(&variable); ++field) {
                map.items.push_back(
                    datum_of(Mat_VarGetStructFieldByIndex(&variable, field, k), context, depth + 1));
                map.items.back().key = context.source->keep(Mat_VarGetStructFieldnames(&variable)[field]);
            }
        }
        if (count == 1)
            return std::move(datum.items[0]);
    } else if (variable.class_type == MAT_C_CHAR) {
        if (variable.dims[0] > 1)
            throw InputError("it is a matrix of characters: save several texts in a cell array");
        std::string text(static_cast<const char*>(variable.data), variable.nbytes);
        std::erase(text, '\0');
        datum = {.kind = Datum::Kind::text, .text = context.source->keep(std::move(text))};
    } else if (variable.class_type == MAT_C_SPARSE) {
        datum = Datum::of(sparse_numbers_of(variable, context));
    } else if (variable.class_type >= MAT_C_DOUBLE && variable.class_type <= MAT_C_UINT64) {
        datum = Datum::of(
            numbers_of(variable, variable.data, {variable.dims, variable.dims + variable.rank}, context));
    } else {
        throw InputError("it is an object, and not an array of numbers");
    }
    return datum;
}

Datum datum_of(matvar_t* variable, Context& context, std::size_t depth) {
    limits::nesting.enforce(depth);
    if (variable == nullptr || variable->dims == nullptr)
        return {};
    try {
        return known_datum_of(*variable, context, depth);
    } catch (const LimitError&) {
        throw;
    } catch (const InputError& error) {
        return {.kind = Datum::Kind::unreadable, .text = context.source->keep(error.what())};
    }
}

} // namespace

Datum parse_mat(std::string_view bytes, Context& context) {
    const std::size_t count = count_variables(bytes);
    const TemporaryFile copy(bytes);
    const std::lock_guard guard(matio_lock);
    matio_complained = false;
    Mat_LogInitFunc("fmm-verify",
                    [](int level, char*) { matio_complained |= level <= MATIO_LOG_LEVEL_CRITICAL; });
    const std::unique_ptr<mat_t, int (*)(mat_t*)> file(Mat_Open(copy.path.c_str(), MAT_ACC_RDONLY),
                                                       Mat_Close);
    Datum map{.kind = Datum::Kind::map};
    while (file && map.items.size() < count) {
        const std::unique_ptr<matvar_t, void (*)(matvar_t*)> variable(Mat_VarReadNextInfo(file.get()),
                                                                      Mat_VarFree);
        if (!variable || variable->dims == nullptr)
            mat_is_damaged();
        // No element takes less than a byte, inflated.
        if (variable->class_type != MAT_C_SPARSE &&
            elements_in(*variable) >
                std::min<std::uint64_t>(1032 * bytes.size(), limits::inflated_size.most / 8))
            mat_is_damaged();
        const bool is_read = Mat_VarReadDataAll(file.get(), variable.get()) == 0;
        map.items.push_back(is_read ? datum_of(variable.get(), context, 0)
                                    : Datum{.kind = Datum::Kind::unreadable, .text = "matio cannot read it"});
        map.items.back().key = context.source->keep(variable->name == nullptr ? "" : variable->name);
    }
    if (!file || matio_complained)
        mat_is_damaged();
    return map;
}

} // namespace verifier
