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

// An IEEE 754 number of 2, 4 or 8 bytes, taken apart in integers.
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
    const Integer scale = power(2, static_cast<std::uint64_t>(std::abs(exponent)));
    return exponent >= 0 ? Rational(numerator * scale) : Rational(numerator, scale);
}

std::string_view python_string(Scanner& scanner) {
    const char quote = scanner.skip_space();
    const std::size_t close = scanner.rest().find(quote, 1);
    if ((quote != '\'' && quote != '"') || close == std::string_view::npos)
        scanner.unexpected("a string");
    return {std::exchange(scanner.at, scanner.at + close + 1) + 1, close - 1};
}

// {'descr': '<i8', 'fortran_order': False, 'shape': (3, 4, 7), }
void parse_header(std::string_view header, Array& array) {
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

std::uint64_t Array::count() const {
    std::uint64_t count = 1;
    for (const std::uint64_t dimension : shape) {
        limits::inflated_size.enforce(dimension);
        limits::inflated_size.enforce(count *= dimension);
    }
    return count;
}

std::uint64_t Array::stride(std::size_t axis) const {
    std::uint64_t stride = 1;
    for (std::size_t other = 0; other < shape.size(); ++other)
        if (fortran_order ? other < axis : other > axis)
            stride *= shape[other];
    return stride;
}

void Array::check_size() const {
    if (type.kind == 'O' ? items.size() != count() : data.size() != count() * type.size)
        throw InputError("an array's data is longer or shorter than its shape says");
}

Integer Array::integer(std::uint64_t offset) const {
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

void Array::append(std::uint64_t offset, std::uint32_t index, std::vector<Term>& terms,
                   Context& context) const {
    if (type.kind != 'f' && type.kind != 'c') {
        if (Integer value = integer(offset); !value.is_zero())
            terms.push_back({index, 0, std::move(value)});
        return;
    }
    const std::size_t part = type.kind == 'c' ? type.size / 2 : type.size;
    for (std::int32_t power = 0; power * part < type.size; ++power) {
        Rational value =
            exact_value(load(data.data() + offset * type.size + power * part, part, type.big_endian), part);
        if (value.is_zero())
            continue;
        if (power == 1)
            static_cast<void>(context.imaginary_unit());
        terms.push_back({index, power, std::move(value)});
    }
}

std::string Array::text() const {
    if ((type.kind != 'S' && type.kind != 'U') || count() != 1)
        throw InputError("an array that should hold one string does not");
    std::string text(type.kind == 'S' ? data : "");
    for (std::size_t at = 0; type.kind == 'U' && at < data.size(); at += 4)
        append_utf8(text, std::min<std::uint64_t>(load(data.data() + at, 4, type.big_endian), 0x10FFFF));
    return text.substr(0, text.find_last_not_of('\0') + 1);
}

Array parse_npy(std::string bytes) {
    Array array;
    array.storage = std::make_shared<const std::string>(std::move(bytes));
    ByteReader reader(*array.storage, "the array");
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
    if (array.type.kind == 'O')
        array.items = unpickle_arrays(reader.rest(), array.storage);
    else
        array.data = reader.rest();
    array.check_size();
    return array;
}

} // namespace verifier
