// The few opcodes with which NumPy pickles an array of arrays. They only build a tree of data here: a
// global is a name, a call is a node, and the tree must then be exactly what such an array gives.
#include "verifier/formats/containers/bytes.hpp"
#include "verifier/formats/containers/npy.hpp"
#include "verifier/support/strings.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>

namespace verifier {
namespace {

struct Node {
    enum class Kind { none, number, bytes, global, sequence, call };
    Kind kind = Kind::none;
    std::int64_t number = 0;
    std::string_view bytes;
    std::vector<Node*> items; // of a call: the global, its arguments, and then its state
};
using Kind = Node::Kind;

[[noreturn]] void refuse(const std::string& what) {
    throw InputError("the pickle " + what +
                     "; only plain arrays of numbers are read from one, and nothing is run");
}

void need(bool condition) {
    if (!condition)
        refuse("is not an array of arrays");
}

class Unpickler {
public:
    explicit Unpickler(std::string_view pickle) : reader_(pickle, "the pickle") {}

    const Node& read() {
        constexpr std::size_t most_steps = 100'000; // three arrays take about 200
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
    void push(Node node) { stack_.push_back(&nodes_.emplace_back(std::move(node))); }
    void push_number(std::int64_t number) { push({Kind::number, number}); }
    void push_bytes(std::size_t length_size) {
        push({Kind::bytes, 0, reader_.take(reader_.little_endian(length_size))});
    }

    Node& top() {
        need(!stack_.empty());
        return *stack_.back();
    }
    std::vector<Node*> pop(std::size_t count) {
        need(count <= stack_.size() && (marks_.empty() || marks_.back() <= stack_.size() - count));
        std::vector<Node*> popped(stack_.end() - static_cast<std::ptrdiff_t>(count), stack_.end());
        stack_.resize(stack_.size() - count);
        return popped;
    }
    std::vector<Node*> pop_to_mark() {
        need(!marks_.empty());
        const std::size_t mark = marks_.back();
        marks_.pop_back();
        return pop(stack_.size() - mark);
    }
    void extend(Kind kind, const std::vector<Node*>& items) {
        need(top().kind == kind);
        top().items.insert(top().items.end(), items.begin(), items.end());
    }
    std::string_view line() {
        const std::string_view text = reader_.take(reader_.rest().find('\n'));
        reader_.take(1);
        return text;
    }
    void push_global(std::string_view module, std::string_view name) {
        const bool known = module == "numpy" ? name == "ndarray" || name == "dtype"
                                             : name == "_reconstruct" && (module == "numpy.core.multiarray" ||
                                                                          module == "numpy._core.multiarray");
        if (!known)
            refuse("names " + in_quotes(std::string(module) + "." + std::string(name)));
        push({Kind::global, 0, name});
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
            return push_number(opcode == 0x88);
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
            const std::vector<Node*> names = pop(2);
            return push_global(names[0]->bytes, names[1]->bytes);
        }
        case '(': // MARK
            return marks_.push_back(stack_.size());
        case ')': // EMPTY_TUPLE
        case ']': // EMPTY_LIST
            return push({Kind::sequence});
        case 0x85: // TUPLE1
        case 0x86: // TUPLE2
        case 0x87: // TUPLE3
            return push({Kind::sequence, 0, {}, pop(opcode - 0x84U)});
        case 't': // TUPLE
            return push({Kind::sequence, 0, {}, pop_to_mark()});
        case 'a': // APPEND
        case 'e': // APPENDS
            return extend(Kind::sequence, opcode == 'a' ? pop(1) : pop_to_mark());
        case 'R': // REDUCE
            return push({Kind::call, 0, {}, pop(2)});
        case 'b': // BUILD
            return extend(Kind::call, pop(1));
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
    std::deque<Node> nodes_;
    std::vector<Node*> stack_;
    std::vector<std::size_t> marks_;
    std::map<std::uint64_t, Node*> memo_;
};

const Node& of_kind(const Node* node, Kind kind, std::size_t least_items = 0) {
    need(node->kind == kind && node->items.size() >= least_items);
    return *node;
}

const Node& call_of(const Node* node, std::string_view global) {
    need(of_kind(node, Kind::call).items.size() == 3 &&
         of_kind(node->items[0], Kind::global).bytes == global);
    return *node;
}

// An array's state is (version, shape, data type, Fortran order, data).
Array to_array(const Node* node, const std::shared_ptr<const std::string>& storage, bool outermost) {
    const std::vector<Node*>& state =
        of_kind(call_of(node, "_reconstruct").items[2], Kind::sequence, 5).items;
    const Node& type = call_of(state[2], "dtype");
    const Node& name = of_kind(of_kind(type.items[1], Kind::sequence, 1).items[0], Kind::bytes);
    const Node& order = of_kind(of_kind(type.items[2], Kind::sequence, 2).items[1], Kind::bytes);
    Array array;
    array.type = DataType::parse(std::string(order.bytes) + std::string(name.bytes));
    need((array.type.kind == 'O') == outermost && state[1]->items.size() <= 3);
    for (const Node* dimension : of_kind(state[1], Kind::sequence).items)
        array.shape.push_back(static_cast<std::uint64_t>(of_kind(dimension, Kind::number).number));
    array.fortran_order = of_kind(state[3], Kind::number).number != 0;
    array.storage = storage;
    if (outermost)
        for (const Node* item : of_kind(state[4], Kind::sequence).items)
            array.items.push_back(to_array(item, storage, false));
    else
        array.data = of_kind(state[4], Kind::bytes).bytes;
    array.check_size();
    return array;
}

} // namespace

std::vector<Array> unpickle_arrays(std::string_view pickle,
                                   const std::shared_ptr<const std::string>& storage) {
    Unpickler unpickler(pickle);
    return to_array(&unpickler.read(), storage, true).items;
}

} // namespace verifier
