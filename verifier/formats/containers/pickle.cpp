// The opcodes with which Python pickles numbers, lists, dictionaries and arrays, in protocols 2 to 5. They
// only build a tree of data here: a global is a name, a call is a node, and the tree must then be exactly
// what those give.
#include "verifier/formats/containers/bytes.hpp"
#include "verifier/formats/containers/npy.hpp"
#include "verifier/support/limits.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

namespace verifier {
namespace {

struct Object {
    enum class Kind { none, truth, number, bytes, global, sequence, dictionary, call };
    Kind kind = Kind::none;
    Rational number;
    std::string_view bytes;
    std::vector<Object*> items; // of a call: the global, its arguments, and then its state
};
using Is = Object::Kind;

[[noreturn]] void refuse(const std::string& what) {
    throw InputError("the pickle " + what +
                     "; only numbers, lists and arrays are read from one, and nothing is run");
}

void need(bool condition) {
    if (!condition)
        refuse("is not made of lists, numbers and arrays alone");
}

class Unpickler {
public:
    explicit Unpickler(std::string_view pickle) : reader_(pickle, "the pickle") {}

    const Object& read() {
        constexpr std::size_t most_steps = 10'000'000;
        for (std::size_t steps = 0; steps < most_steps; ++steps) {
            const auto opcode = static_cast<unsigned char>(reader_.take(1)[0]);
            if (opcode == '.') {
                need(stack_.size() == 1 && reader_.rest().empty());
                return *stack_[0];
            }
            step(opcode);
        }
        refuse("is too long");
    }

private:
    void push(Object node) { stack_.push_back(&objects_.emplace_back(std::move(node))); }
    void push_number(Rational number) { push({Is::number, std::move(number)}); }
    // In two's complement, the low byte first.
    void push_long(std::string_view bytes) {
        limits::digits.enforce(bytes.size() * 5 / 2);
        Integer value = !bytes.empty() && (bytes.back() & 0x80) != 0 ? -1 : 0;
        for (std::size_t at = bytes.size(); at-- > 0;)
            value = value * 256 + static_cast<unsigned char>(bytes[at]);
        push_number(std::move(value));
    }
    void push_float() {
        std::uint64_t bits = 0;
        for (const char byte : reader_.take(8))
            bits = bits << 8 | static_cast<unsigned char>(byte);
        push_number(exact_value(bits, 8));
    }
    void push_bytes(std::size_t length_size) {
        push({Is::bytes, 0, reader_.take(reader_.little_endian(length_size))});
    }

    Object& top() {
        need(!stack_.empty());
        return *stack_.back();
    }
    std::vector<Object*> pop(std::size_t count) {
        need(count <= stack_.size() && (marks_.empty() || marks_.back() <= stack_.size() - count));
        std::vector<Object*> popped(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
        stack_.resize(stack_.size() - count);
        return popped;
    }
    std::vector<Object*> pop_to_mark() {
        need(!marks_.empty());
        const std::size_t mark = marks_.back();
        marks_.pop_back();
        return pop(stack_.size() - mark);
    }
    void extend(Is kind, const std::vector<Object*>& items) {
        need(top().kind == kind);
        top().items.insert(top().items.end(), items.begin(), items.end());
    }
    std::string_view line() {
        const std::string_view text = reader_.take(reader_.rest().find('\n'));
        reader_.take(1);
        return text;
    }
    void push_global(std::string_view module, std::string_view name) {
        const bool is_numpys = module.starts_with("numpy.core.") || module.starts_with("numpy._core.");
        const bool known = is_among(
            std::string(is_numpys ? "numpy" : module) + "." + std::string(name),
            "numpy.ndarray numpy.dtype numpy._reconstruct numpy._frombuffer numpy.scalar _codecs.encode "
            "fractions.Fraction builtins.complex __builtin__.complex __builtin__.bytes");
        if (!known)
            refuse("names " + in_quotes(std::string(module) + "." + std::string(name)));
        push({Is::global, 0, name});
    }

    void step(unsigned char opcode) {
        switch (opcode) {
        case 0x80: // PROTO
        case 0x95: // FRAME
            reader_.take(opcode == 0x80 ? 1 : 8);
            return;
        case 'N': // NONE
            return push({});
        case 0x88: // NEWTRUE
        case 0x89: // NEWFALSE
            return push({Is::truth, opcode == 0x88 ? 1 : 0});
        case 0x8A: // LONG1
        case 0x8B: // LONG4
            return push_long(reader_.take(reader_.little_endian(opcode == 0x8A ? 1 : 4)));
        case 'G': // BINFLOAT
            return push_float();
        case 0x8D: // BINUNICODE8
        case 0x8E: // BINBYTES8
        case 0x96: // BYTEARRAY8
            return push_bytes(8);
        case '}': // EMPTY_DICT
            return push({Is::dictionary});
        case 's': // SETITEM
        case 'u': // SETITEMS
            return extend(Is::dictionary, opcode == 's' ? pop(2) : pop_to_mark());
        case 'K': // BININT1
        case 'M': // BININT2
        case 'J': // BININT
            return push_number(static_cast<std::int32_t>(reader_.little_endian(opcode == 'K'   ? 1
                                                                               : opcode == 'M' ? 2
                                                                                               : 4)));
        case 'C':  // SHORT_BINBYTES
        case 'U':  // SHORT_BINSTRING
        case 0x8C: // SHORT_BINUNICODE
            return push_bytes(1);
        case 'B': // BINBYTES
        case 'T': // BINSTRING
        case 'X': // BINUNICODE
            return push_bytes(4);
        case 'c': { // GLOBAL
            const std::string_view module = line();
            return push_global(module, line());
        }
        case 0x93: { // STACK_GLOBAL
            const std::vector<Object*> names = pop(2);
            return push_global(names[0]->bytes, names[1]->bytes);
        }
        case '(': // MARK
            return marks_.push_back(stack_.size());
        case ')': // EMPTY_TUPLE
        case ']': // EMPTY_LIST
            return push({Is::sequence});
        case 0x85: // TUPLE1
        case 0x86: // TUPLE2
        case 0x87: // TUPLE3
            return push({Is::sequence, 0, {}, pop(opcode - 0x84U)});
        case 't': // TUPLE
            return push({Is::sequence, 0, {}, pop_to_mark()});
        case 'a': // APPEND
        case 'e': // APPENDS
            return extend(Is::sequence, opcode == 'a' ? pop(1) : pop_to_mark());
        case 'R': // REDUCE
            return push({Is::call, 0, {}, pop(2)});
        case 'b': // BUILD
            return extend(Is::call, pop(1));
        case 'q':    // BINPUT
        case 'r':    // LONG_BINPUT
        case 0x94: { // MEMOIZE
            const std::uint64_t key =
                opcode == 0x94 ? memo_.size() : reader_.little_endian(opcode == 'q' ? 1 : 4);
            memo_[key] = &top();
            return;
        }
        case 'h':   // BINGET
        case 'j': { // LONG_BINGET
            const auto known = memo_.find(reader_.little_endian(opcode == 'h' ? 1 : 4));
            need(known != memo_.end());
            return stack_.push_back(known->second);
        }
        default:
            refuse(fmt::format("uses the opcode 0x{:02X}", opcode));
        }
    }

    ByteReader reader_;
    std::deque<Object> objects_;
    std::vector<Object*> stack_;
    std::vector<std::size_t> marks_;
    std::map<std::uint64_t, Object*> memo_;
};

const Object& of_kind(const Object* object, Is kind, std::size_t least_items = 0) {
    need(object->kind == kind && object->items.size() >= least_items);
    return *object;
}

class Converter {
public:
    explicit Converter(Context& context) : context_(context) {}

    // An object may be used many times, or hold itself, so each use is counted.
    Datum datum_of(const Object& object, std::size_t depth = 0) {
        limits::nesting.enforce(depth);
        context_.grow(4);
        Datum datum;
        if (object.kind == Is::truth || object.kind == Is::number) {
            datum = {.kind = object.kind == Is::truth ? Datum::Kind::truth : Datum::Kind::number,
                     .value = {object.number}};
        } else if (object.kind == Is::bytes) {
            datum = {.kind = Datum::Kind::text, .text = context_.source->keep(std::string(object.bytes))};
            context_.grow(object.bytes.size() / 24);
        } else if (object.kind == Is::sequence) {
            datum.kind = Datum::Kind::list;
            for (const Object* item : object.items)
                datum.items.push_back(datum_of(*item, depth + 1));
        } else if (object.kind == Is::dictionary) {
            datum.kind = Datum::Kind::map;
            need(object.items.size() % 2 == 0);
            for (std::size_t k = 0; k < object.items.size(); k += 2) {
                datum.items.push_back(datum_of(*object.items[k + 1], depth + 1));
                datum.items.back().key = context_.source->keep(key_of(*object.items[k]));
            }
        } else if (object.kind != Is::none) {
            datum = called(of_kind(&object, Is::call, 2), depth);
        }
        return datum;
    }

private:
    // A tuple of numbers, such as a shape, is written with commas.
    static std::string key_of(const Object& key) {
        if (key.kind != Is::sequence)
            return key.kind == Is::number ? key.number.to_string()
                                          : std::string(of_kind(&key, Is::bytes).bytes);
        std::vector<std::string> parts;
        parts.reserve(key.items.size());
        for (const Object* part : key.items)
            parts.push_back(of_kind(part, Is::number).number.to_string());
        return join(parts, ",");
    }

    static std::string_view name_of(const Object& call) {
        return of_kind(of_kind(&call, Is::call, 2).items[0], Is::global).bytes;
    }

    // Protocol 2 has no bytes, and writes them as a text in Latin-1.
    std::string bytes_of(const Object& object) {
        if (object.kind == Is::call && name_of(object) == "bytes" && object.items[1]->items.empty())
            return "";
        const bool is_encoded = object.kind == Is::call;
        if (is_encoded)
            need(name_of(object) == "encode" &&
                 of_kind(object.items[1], Is::sequence, 2).items[1]->bytes == "latin1");
        std::string_view rest = of_kind(is_encoded ? object.items[1]->items[0] : &object, Is::bytes).bytes;
        context_.grow(rest.size() / 64);
        if (!is_encoded)
            return std::string(rest);
        std::string bytes;
        while (!rest.empty()) {
            const auto [value, length] = first_code_point(rest);
            need(length != 0 && value < 256);
            bytes += static_cast<char>(value);
            rest.remove_prefix(length);
        }
        return bytes;
    }

    static DataType type_of(const Object& type) {
        need(name_of(type) == "dtype" && type.items.size() == 3);
        const Object& name = of_kind(of_kind(type.items[1], Is::sequence, 1).items[0], Is::bytes);
        const Object& order = of_kind(of_kind(type.items[2], Is::sequence, 2).items[1], Is::bytes);
        return DataType::parse(std::string(order.bytes) + std::string(name.bytes));
    }

    Datum array_of(const Object& type, const std::vector<Object*>& axes, bool fortran_order,
                   const Object& data, std::size_t depth) {
        RawArray array{type_of(type), {}, fortran_order};
        limits::nesting.enforce(axes.size());
        for (const Object* axis : axes) {
            const Rational& length = of_kind(axis, Is::number).number;
            need(length.is_integer() && length.is_small() && length.sign() >= 0);
            array.shape.push_back(static_cast<std::uint64_t>(length.numerator().small()));
        }
        if (array.type.kind != 'O') {
            const std::string bytes = bytes_of(data);
            array.data = bytes;
            return array.datum(context_);
        }
        // The objects are listed by rows, whatever the order in memory.
        need(of_kind(&data, Is::sequence).items.size() == array.count());
        return nested(datum_of(data, depth + 1).items, array.shape);
    }

    Datum called(const Object& call, std::size_t depth) {
        const std::string_view name = name_of(call);
        const std::vector<Object*>& arguments = of_kind(call.items[1], Is::sequence, 1).items;
        need(call.items.size() == (name == "_reconstruct" ? 3 : 2));
        if (name == "_reconstruct") { // its state is the version, shape, type, order and data
            const std::vector<Object*>& state = of_kind(call.items[2], Is::sequence, 5).items;
            return array_of(*state[2], of_kind(state[1], Is::sequence).items, !state[3]->number.is_zero(),
                            *state[4], depth);
        }
        if (name == "_frombuffer" && arguments.size() == 4)
            return array_of(*arguments[1], of_kind(arguments[2], Is::sequence).items,
                            arguments[3]->bytes == "F", *arguments[0], depth);
        if (name == "scalar" && arguments.size() == 2)
            return array_of(*arguments[0], {}, false, *arguments[1], depth);
        if (name == "Fraction" && arguments.size() == 1)
            return datum_of(of_kind(arguments[0], Is::bytes), depth + 1);
        need(arguments.size() == 2 && (name == "Fraction" || name == "complex"));
        const Rational first = datum_of(*arguments[0], depth + 1).value.number;
        const Rational second = datum_of(*arguments[1], depth + 1).value.number;
        need(std::all_of(arguments.begin(), arguments.end(), [](const Object* part) {
            return part->kind == Is::number ||
                   (part->kind == Is::call && name_of(*part) == "scalar" &&
                    type_of(*of_kind(part->items[1], Is::sequence, 1).items[0]).kind == 'i');
        }));
        if (name == "complex")
            return Datum::of({{1},
                              {LinearForm({{0, 0, first}, {0, context_.source->imaginary_unit(), second}})},
                              {},
                              false,
                              true});
        need(!second.is_zero());
        return {.kind = Datum::Kind::number, .value = {first / second}};
    }

    Context& context_;
};

} // namespace

Datum unpickle(std::string_view pickle, Context& context) {
    Unpickler unpickler(pickle);
    return Converter(context).datum_of(unpickler.read());
}

} // namespace verifier
