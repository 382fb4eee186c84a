#include "verifier/formats/containers/npy.hpp"

#include "verifier/formats/containers/bytes.hpp"
#include "verifier/formats/syntax/scanner.hpp"
#include "verifier/support/limits.hpp"

#include <bit>
#include <cstring>
#include <set>

namespace verifier {
namespace {

std::uint64_t load(const char* bytes, std::size_t size, bool big_endian) {
    std::uint64_t value = 0;
    if (std::endian::native == std::endian::little && !big_endian && size == 8) {
        std::memcpy(&value, bytes, 8);
        return value;
    }
    for (std::size_t i = 0; i < size; ++i)
        value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? i : size - 1 - i]);
    return value;
}

std::string_view python_string(Scanner& scanner) {
    const char quote = scanner.skip_space();
    const std::size_t close = scanner.rest().find(quote, 1);
    if ((quote != '\'' && quote != '"') || close == std::string_view::npos)
        scanner.unexpected("a string");
    return {std::exchange(scanner.at, scanner.at + close + 1) + 1, close - 1};
}

// {'descr': '<i8', 'fortran_order': False, 'shape': (3, 4, 7), }
void parse_header(std::string_view header, RawArray& array) {
    const Text text("", std::string(header));
    Scanner scanner(text);
    std::set<std::string_view> keys;
    scanner.list('{', '}', [&] {
        const std::string_view key = python_string(scanner);
        scanner.expect(':');
        if (!keys.insert(key).second) {
            scanner.fail("a key is given twice");
        } else if (key == "descr") {
            array.type = DataType::parse(python_string(scanner));
        } else if (key == "fortran_order") {
            array.fortran_order = scanner.accept_word("true");
            if (!array.fortran_order && !scanner.accept_word("false"))
                scanner.unexpected("True or False");
        } else if (key == "shape") {
            scanner.list('(', ')', [&] {
                limits::nesting.enforce(array.shape.size());
                array.shape.push_back(scanner.natural("a dimension"));
                scanner.accept('L'); // Python 2
            });
        } else {
            scanner.fail("the key " + in_quotes(key) + " is unknown");
        }
    });
    scanner.expect_end();
    if (keys.size() != 3)
        scanner.fail("a key is missing");
}

// In elements.
std::uint64_t stride_of(const RawArray& array, std::size_t axis) {
    std::uint64_t stride = 1;
    for (std::size_t other = 0; other < array.shape.size(); ++other)
        if (array.fortran_order ? other < axis : other > axis)
            stride *= array.shape[other];
    return stride;
}

void append_element(const RawArray& array, std::uint64_t offset, std::uint32_t index,
                    std::vector<Term>& terms, Context& context) {
    const DataType& type = array.type;
    const std::size_t part = type.kind == 'c' ? type.size / 2 : type.size;
    for (std::size_t at = 0; at < type.size; at += part) {
        const std::uint64_t bits = load(array.data.data() + offset * type.size + at, part, type.big_endian);
        if (bits == 0)
            continue;
        Rational value =
            type.kind == 'f' || type.kind == 'c' ? exact_value(bits, part) : array.integer(offset);
        if (!value.is_zero())
            terms.push_back({index, at == 0 ? 0 : context.source->imaginary_unit(), std::move(value)});
    }
}

// One text, or lists of them.
Datum texts_of(const RawArray& array, Context& context) {
    std::vector<Datum> texts;
    for (const std::uint64_t offset : array.offsets()) {
        const std::string_view data = array.data.substr(offset * array.type.size, array.type.size);
        std::string text(array.type.kind == 'S' ? data : "");
        for (std::size_t at = 0; array.type.kind == 'U' && at < data.size(); at += 4)
            append_utf8(text,
                        std::min<std::uint64_t>(load(data.data() + at, 4, array.type.big_endian), 0x10FFFF));
        text.resize(text.find_last_not_of('\0') + 1);
        context.grow(4);
        texts.push_back({.kind = Datum::Kind::text, .text = context.source->keep(std::move(text))});
    }
    return nested(std::move(texts), array.count() == 1 ? std::vector<std::uint64_t>() : array.shape);
}

} // namespace

DataType DataType::parse(std::string_view description) {
    DataType type;
    std::string_view rest = description;
    if (!rest.empty() && std::string_view("<>|").find(rest[0]) != std::string_view::npos) {
        type.big_endian = rest[0] == '>';
        rest.remove_prefix(1);
    }
    type.kind = rest.empty() ? '\0' : rest[0];
    if (rest.size() > 1 && rest.size() < 10 && all_digits(rest.substr(1)))
        type.size = static_cast<std::size_t>(Integer::from_digits(rest.substr(1)).small()) *
                    (type.kind == 'U' ? 4 : 1);
    static const std::set<std::string_view> numbers{"b1", "i1", "i2", "i4", "i8", "u1", "u2",
                                                    "u4", "u8", "f2", "f4", "f8", "c8", "c16"};
    if (!numbers.contains(rest) && type.kind != 'O' &&
        (type.size == 0 || (type.kind != 'S' && type.kind != 'U')))
        throw InputError(
            "the data type " + in_quotes(description) +
            " is not supported: save integers, or floats or complex numbers of up to 64 bits a part");
    return type;
}

std::uint64_t RawArray::count() const {
    return limits::entries_with(shape);
}

std::vector<std::uint64_t> RawArray::offsets(std::size_t first_axis) const {
    std::vector<std::uint64_t> offsets{0};
    for (std::size_t axis = first_axis; axis < shape.size(); ++axis) {
        limits::nonzeros.enforce(offsets.size() * shape[axis]);
        std::vector<std::uint64_t> finer;
        const std::uint64_t stride = stride_of(*this, axis);
        for (const std::uint64_t offset : offsets)
            for (std::uint64_t k = 0; k < shape[axis]; ++k)
                finer.push_back(offset + k * stride);
        offsets = std::move(finer);
    }
    return offsets;
}

Integer RawArray::integer(std::uint64_t offset) const {
    const std::uint64_t bits =
        type.size > 8 ? 0 : load(data.data() + offset * type.size, type.size, type.big_endian);
    if (type.kind == 'i') {
        const std::size_t unused = 64 - 8 * type.size;
        return static_cast<std::int64_t>(bits << unused) >> unused;
    }
    if (type.kind == 'u' || type.kind == 'b')
        return type.kind == 'b' ? Integer(bits != 0) : Integer::from_128(bits);
    if (type.kind == 'f')
        if (const Rational value = exact_value(bits, type.size); value.is_integer())
            return value.numerator();
    throw InputError("an array that should hold whole numbers does not");
}

Datum RawArray::datum(Context& context) const {
    if (data.size() != count() * type.size)
        throw InputError("an array's data is longer or shorter than its shape says");
    if (count() == 0)
        return {.kind = Datum::Kind::list};
    if (type.kind == 'S' || type.kind == 'U')
        return texts_of(*this, context);
    const bool has_rows = shape.size() > 1;
    limits::rank.enforce(has_rows ? shape[0] : 0);
    const std::vector<std::uint64_t> within_row = offsets(has_rows ? 1 : 0);
    const std::uint64_t stride = has_rows ? stride_of(*this, 0) : 0;
    Array array{shape.empty() ? std::vector<std::uint64_t>{1} : shape};
    std::vector<Term> terms;
    for (std::uint64_t row = 0; row < (has_rows ? shape[0] : 1); ++row) {
        terms.clear();
        for (std::uint32_t index = 0; index < within_row.size(); ++index)
            append_element(*this, row * stride + within_row[index], index, terms, context);
        array.rows.push_back(
            context.keep({std::make_move_iterator(terms.begin()), std::make_move_iterator(terms.end())}));
    }
    array.is_one_number = shape.empty();
    if (!shape.empty() || array.rows[0].size() > 1)
        return Datum::of(std::move(array));
    const Term only = array.rows[0].empty() ? Term{} : *array.rows[0].begin();
    return {.kind = type.kind == 'b' ? Datum::Kind::truth : Datum::Kind::number,
            .value = {only.coefficient, only.power}};
}

RawArray parse_npy(std::string_view bytes) {
    RawArray array;
    ByteReader reader(bytes, "the array");
    if (reader.take(6) != "\x93NUMPY")
        throw InputError("this is not a NumPy array");
    const std::uint64_t version = reader.little_endian(2) & 0xFF;
    if (version < 1 || version > 3)
        throw InputError("version " + std::to_string(version) + " of NumPy's format is unknown");
    const std::string_view header = reader.take(reader.little_endian(version == 1 ? 2 : 4));
    try {
        parse_header(header, array);
    } catch (const InputError& error) {
        throw InputError(std::string("in the array's header: ") + error.what());
    }
    array.data = reader.rest();
    if (array.type.kind != 'O' && array.data.size() != array.count() * array.type.size)
        throw InputError("an array's data is longer or shorter than its shape says");
    return array;
}

std::string npy_file(std::string_view description, const std::vector<std::uint64_t>& shape,
                     std::string_view data) {
    std::string header = "{'descr': '" + std::string(description) + "', 'fortran_order': False, 'shape': (";
    for (const std::uint64_t axis : shape)
        header += std::to_string(axis) + ",";
    header += "), }";
    header += std::string(63 - (header.size() + 10) % 64, ' ') + "\n"; // the data starts at a multiple of 64
    return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) +
           static_cast<char>(header.size() >> 8) + header + std::string(data);
}

Rational exact_value(std::uint64_t bits, std::size_t size) {
    const int exponent_bits = size == 2 ? 5 : size == 4 ? 8 : 11;
    const int fraction_bits = 8 * static_cast<int>(size) - 1 - exponent_bits;
    const int biased = static_cast<int>(bits >> fraction_bits) & ((1 << exponent_bits) - 1);
    if (biased == (1 << exponent_bits) - 1)
        throw InputError("an array holds NaN or infinity");
    const std::uint64_t leading = std::uint64_t{1} << fraction_bits;
    const std::uint64_t mantissa = (bits & (leading - 1)) | (biased == 0 ? 0 : leading);
    if (mantissa == 0)
        return 0;
    const int zeros = std::countr_zero(mantissa);
    const int exponent = std::max(biased, 1) - ((1 << (exponent_bits - 1)) - 1) - fraction_bits + zeros;
    const auto odd = static_cast<std::int64_t>(mantissa >> zeros);
    const Integer numerator = bits >> (8 * size - 1) != 0 ? -odd : odd;
    return Rational::dyadic(numerator, exponent);
}

} // namespace verifier
