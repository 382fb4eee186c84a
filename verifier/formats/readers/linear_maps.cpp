#include "verifier/formats/readers/linear_maps.hpp"

#include "verifier/support/limits.hpp"

#include <fmt/format.h>

namespace verifier {
namespace {

// Copies the map's steps into the program, and returns the values of its outputs.
std::vector<Program::Value> append_map(Program& program, const LinearMap& map,
                                       const std::vector<Program::Value>& inputs) {
    std::vector<Program::Value> copies;
    std::vector<Program::Operand> operands;
    for (const Program::Step& step : map.program.steps) {
        if (step.kind == Program::Step::Kind::input) {
            copies.push_back(inputs.at(step.entry));
            continue;
        }
        operands.clear();
        for (const auto& [value, weight] : map.program.operands_of(step))
            operands.push_back({copies[value], weight <= Program::minus
                                                   ? weight
                                                   : program.weight(map.program.weights[weight])});
        copies.push_back(program.sum(operands, step.line));
        program.steps.back().changes_basis = map.changes_basis;
    }
    for (const auto& [value, name] : map.program.names)
        program.names.emplace_back(copies[value], name);
    std::vector<Program::Value> outputs;
    outputs.reserve(map.outputs());
    for (const Program::Output& output : map.program.outputs)
        outputs.push_back(copies[output.value]);
    return outputs;
}

std::vector<Program::Value> append_maps(Program& program, const std::vector<LinearMap>& maps,
                                        std::size_t factor, std::vector<Program::Value> values) {
    for (const LinearMap& map : maps) {
        if (map.inputs > values.size() || (map.inputs < values.size() && map.states_inputs))
            throw InputError(fmt::format("{} has {} columns, and is given {} values", "LRP"[factor],
                                         map.inputs, values.size()));
        values = append_map(program, map, values);
    }
    return values;
}

} // namespace

std::vector<Sum> sums_of(const Forms& forms) {
    std::vector<Sum> sums;
    for (const LinearForm& form : forms) {
        Sum& sum = sums.emplace_back();
        for (const Term& term : form)
            if (sum.empty() || sum.back().first != term.index)
                sum.emplace_back(term.index, coefficient_of(form, term.index));
    }
    return sums;
}

LinearMap linear_map(std::uint64_t inputs, const std::vector<Sum>& definitions,
                     const std::vector<Sum>& outputs) {
    limits::rank.enforce(inputs);
    LinearMap map{{}, inputs};
    Program& program = map.program;
    for (std::uint32_t entry = 0; entry < inputs; ++entry)
        program.input(factor_u, entry);
    // So far the steps are numbered as the positions are.
    std::vector<Program::Operand> operands;
    const auto add = [&](const Sum& sum, std::size_t defined) {
        operands.clear();
        for (const auto& [position, weight] : sum) {
            if (position >= defined)
                throw InputError(
                    fmt::format("index {} is used where only {} values are defined", position, defined));
            operands.push_back({position, program.weight(weight)});
        }
        return program.sum(operands);
    };
    for (const Sum& definition : definitions) {
        const Program::Value value = add(definition, program.steps.size());
        program.names.emplace_back(value, "index " + std::to_string(value));
    }
    for (const Sum& output : outputs)
        program.outputs.push_back(
            {static_cast<std::uint32_t>(map.outputs()), add(output, inputs + definitions.size())});
    return map;
}

Body composed(const std::array<std::vector<LinearMap>, 3>& maps, Layout::Order third) {
    Body body;
    Program& program = body.program.emplace();
    const auto label = [&](std::size_t factor, std::size_t entry) {
        body.labels.push_back({factor, 0, static_cast<std::uint32_t>(entry)});
        body.layouts[factor].columns = entry + 1;
        return static_cast<std::uint32_t>(body.labels.size() - 1);
    };
    std::array<std::vector<Program::Value>, 3> values;
    for (const std::size_t factor : {factor_u, factor_v}) {
        for (std::size_t entry = 0; entry < maps[factor].front().inputs; ++entry)
            values[factor].push_back(program.input(factor, label(factor, entry)));
        values[factor] = append_maps(program, maps[factor], factor, values[factor]);
    }
    if (values[factor_u].size() != values[factor_v].size() || values[factor_u].empty())
        throw InputError(fmt::format("the first factor is given for {} products, and the second for {}",
                                     values[factor_u].size(), values[factor_v].size()));
    for (std::size_t t = 0; t < values[factor_u].size(); ++t) {
        values[factor_w].push_back(program.product(values[factor_u][t], values[factor_v][t]));
        program.names.emplace_back(values[factor_w].back(), "product " + std::to_string(t + 1));
    }
    for (const Program::Value value : append_maps(program, maps[factor_w], factor_w, values[factor_w]))
        program.outputs.push_back({label(factor_w, program.outputs.size()), value});
    body.layouts[factor_w].order = third;
    return body;
}

// L = ALT_L·CoB_L, R = ALT_R·CoB_R, and P = CoB_P·ALT_P.
Body composed_parts(std::vector<LinearMap> parts, const std::string& file) {
    std::array<std::vector<LinearMap>, 3> maps;
    for (std::size_t k = 0; k < parts.size(); ++k) {
        parts[k].changes_basis = k >= 3;
        std::vector<LinearMap>& chain = maps[k % 3];
        chain.insert(k % 3 == factor_w ? chain.end() : chain.begin(), std::move(parts[k]));
    }
    try {
        return composed(maps, Layout::Order::by_rows);
    } catch (InputError& error) {
        error.place = {file}; // the fault is in no one line
        throw;
    }
}

} // namespace verifier
