#include "verifier/formats/readers/code_rules.hpp"

#include <algorithm>

namespace verifier {

void CodeRules::see_entry(std::size_t factor, const Reference& entry, const char* where) {
    if (!is_code(listing_.language) || entry.style == Reference::Style::joined || entry.stem.empty())
        return;
    Matrix& matrix = matrices_[factor];
    if (!matrix.array.empty() && matrix.array != entry.stem)
        source_.fail(where, in_quotes(entry.stem) + " is not the array " + in_quotes(matrix.array));
    matrix.array = entry.stem;
    if (entry.style != Reference::Style::position) {
        matrix.subscripted = where;
        matrix.has_index_zero |= entry.indices[0] == 0 || (entry.count == 2 && entry.indices[1] == 0);
    }
}

// In a function, a name that nothing has assigned must be a parameter. MATLAB's papers alone write A11 for a
// block of the parameter A.
void CodeRules::see_free_name(std::size_t factor, std::string_view name) {
    if (!is_code(listing_.language))
        return;
    const auto& parameters = listing_.function.parameters;
    std::string_view& first = matrices_[factor].first_name;
    first = first.empty() ? name : first;
    if (!parameters.empty() && !listing_.function.takes(name) &&
        !(listing_.language == Language::matlab && listing_.function.takes(name.substr(0, 1))))
        source_.fail(name.data(), in_quotes(name) + " is not defined, and is not a parameter of " +
                                      in_quotes(listing_.function.name));
    if (name.size() > 1 && name[0] != first[0])
        source_.fail(name.data(), in_quotes(name) + " is not spelt as " + in_quotes(first) + " is");
    if (name.size() == 1 && !std::is_sorted(parameters.begin(), parameters.end()))
        source_.fail(listing_.function.name.data(),
                     "these letters are not in order, so it is unclear which entry each is");
}

void CodeRules::see_result(const Reference& entry, const Evaluator::Value& value, const char* where) {
    see_entry(factor_w, entry, where);
    see_use(value, where);
}

void CodeRules::see_product(const char* start, const char* right_start) {
    const std::string_view left = right_start == nullptr ? "@" : trimmed({start, right_start});
    (left.ends_with('@') ? block_product_ : star_product_) = start;
}

void CodeRules::see_update(const Evaluator::Value& old, const char* where) {
    if (old.constant != 0)
        return;
    overwritten_.insert(old.step);
    if (program_.steps[old.step].kind == Program::Step::Kind::input)
        stale_use_ = where;
}

void CodeRules::see_alias(std::string_view element) {
    aliased_.insert(element);
}

void CodeRules::see_assignment(std::string_view element, const Reference& reference, bool array_exists,
                               const char* where) {
    const Language language = listing_.language;
    if (!is_code(language) || language == Language::matlab || reference.style != Reference::Style::brackets)
        return;
    if (aliased_.contains(element))
        stale_use_ = where;
    const bool is_dynamic = language == Language::python || language == Language::javascript;
    if (is_dynamic && !array_exists && !listing_.function.parameters.empty() &&
        !listing_.function.takes(reference.stem))
        source_.fail(where, "the array " + in_quotes(reference.stem) + " is never made");
    const auto declared = listing_.sizes.find(reference.stem);
    if (declared == listing_.sizes.end() || declared->second.empty())
        return;
    const std::vector<std::uint64_t>& sizes = declared->second;
    bool is_past = (is_dynamic && reference.count > sizes.size()) ||
                   (language == Language::python && sizes == std::vector<std::uint64_t>{0});
    for (std::size_t axis = 0; axis < std::min(reference.count, sizes.size()); ++axis)
        is_past |=
            language != Language::javascript && sizes[axis] != 0 && reference.indices[axis] >= sizes[axis];
    if (is_past && past_size_.empty())
        past_size_ = declared->first;
}

void CodeRules::see_use(const Evaluator::Value& value, const char* where) {
    if (value.constant == 0 && overwritten_.contains(value.step))
        stale_use_ = where;
}

void CodeRules::finish(Body& body, std::string_view returned) const {
    if (!is_code(listing_.language))
        return;
    check_parameters(returned);
    check_first_indices();
    check_numbers();
    check_blocks();
    check_sizes(body);
}

void CodeRules::check_sizes(Body& body) const {
    const auto refuse = [&](std::string_view array) {
        source_.fail(array.data(),
                     "an index is past the size with which " + in_quotes(array) + " is declared");
    };
    if (!past_size_.empty())
        refuse(past_size_);
    for (const std::size_t factor : all_factors) {
        Layout& layout = body.layouts[factor];
        const auto declared = listing_.sizes.find(matrices_[factor].array);
        if (declared == listing_.sizes.end() || declared->second.size() != (layout.is_flat() ? 1 : 2) ||
            (layout.is_flat() && listing_.language == Language::matlab))
            continue;
        const std::vector<std::uint64_t>& sizes = declared->second;
        const std::uint64_t rows = layout.is_flat() ? 1 : sizes[0] == 0 ? layout.rows : sizes[0];
        const std::uint64_t columns = sizes.back() == 0 ? layout.columns : sizes.back();
        if (layout.rows > rows || layout.columns > columns)
            refuse(declared->first);
        layout.rows = rows;
        layout.columns = columns;
    }
    const Layout& result = body.layouts[factor_w];
    if (const auto like = listing_.sized_like.find(matrices_[factor_w].array);
        like != listing_.sized_like.end())
        for (const std::size_t factor : {factor_u, factor_v})
            if (const Layout& model = body.layouts[factor];
                like->second == matrices_[factor].array &&
                (model.rows != result.rows || model.columns != result.columns))
                source_.fail(like->second.data(),
                             "the result does not have the size of " + in_quotes(like->second));
}

// A function multiplies its first matrix by its second, and gives the result back.
void CodeRules::check_parameters(std::string_view returned) const {
    const Function& function = listing_.function;
    const auto name_of = [&](std::size_t factor) {
        return matrices_[factor].array.empty() ? matrices_[factor].first_name : matrices_[factor].array;
    };
    const auto position = [&](std::size_t factor) {
        return std::find(function.parameters.begin(), function.parameters.end(), name_of(factor)) -
               function.parameters.begin();
    };
    const auto is_parameter = [&](std::size_t factor) { return function.takes(name_of(factor)); };
    if (function.parameters.size() < 2 && is_parameter(factor_u) == is_parameter(factor_v))
        return; // the matrices are global, or come in one argument
    for (const std::size_t factor : {factor_u, factor_v})
        if (const std::string_view array = matrices_[factor].array; !array.empty() && !is_parameter(factor))
            source_.fail(array.data(),
                         in_quotes(array) + " is not a parameter of " + in_quotes(function.name));
    if (is_parameter(factor_u) && position(factor_u) > position(factor_v))
        source_.fail(function.name.data(), "this function takes " + in_quotes(name_of(factor_v)) +
                                               " before " + in_quotes(name_of(factor_u)) +
                                               ", so it is unclear which is the left matrix");
    // MATLAB's papers write C11 for a block of the output C.
    const std::string_view result = matrices_[factor_w].array;
    const bool is_the_output = result.empty() ? to_lower(function.output) == "c" : result == function.output;
    const auto is_filled = [&] { // and not a copy of the caller's
        const std::string_view declared = function.declarations[position(factor_w)];
        return listing_.language == Language::c      ? declared.find_first_of("[*&") != declared.npos
               : listing_.language == Language::rust ? declared.find('&') != declared.npos
                                                     : listing_.language != Language::matlab;
    };
    if (returned.empty() && !is_the_output && !(is_parameter(factor_w) && is_filled()))
        source_.fail(function.name.data(), "this function does not give its result back");
}

void CodeRules::check_first_indices() const {
    const bool counts_from_zero = listing_.language != Language::matlab;
    for (const Matrix& matrix : matrices_)
        if (matrix.subscripted != nullptr && matrix.has_index_zero != counts_from_zero)
            source_.fail(matrix.subscripted, std::string("this language counts from ") +
                                                 (counts_from_zero ? "0" : "1") + ", and the indices of " +
                                                 in_quotes(matrix.array) + " do not");
}

void CodeRules::check_numbers() const {
    const NumberTypes& types = listing_.types;
    if (types.truth != nullptr || (types.integer != nullptr && types.real != nullptr))
        source_.fail(types.truth != nullptr ? types.truth : types.integer,
                     "a value that is stored in this type is rounded");
    if (types.real_array != nullptr && types.imaginary != nullptr)
        source_.fail(types.real_array, "this array holds real numbers, and the program has complex ones");
    std::vector<NodeId> waiting;
    for (const Statement& statement : listing_.statements)
        waiting.push_back(statement.value);
    while (!waiting.empty()) {
        const NodeId id = waiting.back();
        waiting.pop_back();
        const Node& node = source_[id];
        if (id == 0 || node.kind == Node::Kind::keyword)
            continue;
        if (node.kind == Node::Kind::call &&
            std::count(listing_.other_functions.begin(), listing_.other_functions.end(), node.text) != 0)
            source_.fail(node.text.data(), "nothing is run, so the call of this file's own " +
                                               in_quotes(node.text) + " is not read");
        if (types.integer != nullptr &&
            (node.inverted || node.kind == Node::Kind::power ||
             (node.kind == Node::Kind::number && !source_.number(id).is_integer())))
            source_.fail(types.integer,
                         "values of this type are whole numbers, and the program divides them");
        for (std::size_t k = 0; k < node.count && node.kind != Node::Kind::constant; ++k)
            waiting.push_back(source_.child(id, k));
    }
}

// NumPy's * works entry by entry, and its += changes a block under every name that the block has.
void CodeRules::check_blocks() const {
    if (listing_.language != Language::python || block_product_ == nullptr)
        return;
    if (star_product_ != nullptr)
        source_.fail(star_product_,
                     "the other products multiply blocks, and * multiplies them entry by entry");
    if (stale_use_ != nullptr)
        source_.fail(
            stale_use_,
            "this changes a block in place, under each of its names: give the new value a name of its own");
}

} // namespace verifier
