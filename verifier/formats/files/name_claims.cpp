#include "verifier/formats/files/name_claims.hpp"

#include "verifier/formats/syntax/target_names.hpp"
#include "verifier/support/strings.hpp"

#include <algorithm>

namespace verifier {
namespace {

constexpr std::string_view digits = "0123456789";

// A longer number is no dimension, rank or modulus, but a serial number or a hash.
constexpr std::size_t most_digits = 9;

std::vector<std::string> words_of(std::string name) {
    constexpr std::string_view times = "×";
    for (std::size_t at = 0; (at = name.find(times, at)) != name.npos;)
        name.replace(at, times.size(), "x");
    std::vector<std::string> words(1);
    for (const char c : name) {
        if (is_letter(c) || is_digit(c))
            words.back() += to_lower(c);
        else if (!words.back().empty())
            words.emplace_back();
        if (std::string& word = words.back();
            word.size() > 3 && word.ends_with("mod") && is_digit(word[word.size() - 4])) { // as in 47mod2
            word.resize(word.size() - 3);
            words.emplace_back("mod");
        }
    }
    return words;
}

// The number that is all of a word but its prefix.
std::optional<std::uint32_t> number_after(std::string_view word,
                                          std::initializer_list<std::string_view> prefixes) {
    for (const std::string_view prefix : prefixes)
        if (word.starts_with(prefix) && word.size() <= prefix.size() + most_digits &&
            all_digits(word.substr(prefix.size())))
            return std::stoul(std::string(word.substr(prefix.size())));
    return std::nullopt;
}

// Takes "7x7x7" or "777", with any letters before it, from the start of a word.
std::optional<Shape> take_shape(std::string_view& word, bool compact) {
    std::string_view rest = word.substr(std::min(word.find_first_of(digits), word.size()));
    std::array<std::uint32_t, 3> sizes{};
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (i != 0 && !compact) {
            if (!rest.starts_with('x'))
                return std::nullopt;
            rest.remove_prefix(1);
        }
        const std::string_view number = rest.substr(0, compact ? 1 : rest.find_first_not_of(digits));
        sizes[i] = number_after(number, {""}).value_or(0);
        if (sizes[i] == 0)
            return std::nullopt;
        rest.remove_prefix(number.size());
    }
    word = rest;
    return Shape{sizes[0], sizes[1], sizes[2]};
}

std::string_view without_unit(std::string_view word) {
    for (const std::string_view unit : {"mults", "mult", "muls", "mul", "multiplications", "products"})
        if (word.ends_with(unit))
            word.remove_suffix(unit.size());
    return word;
}

// The rank that comes straight after the shape: in the rest of its word, or as the next.
std::optional<std::uint32_t> adjacent_rank(std::string_view rest, std::string_view next_word) {
    return rest.empty() ? number_after(without_unit(next_word), {"", "m", "r", "rank"})
                        : number_after(rest, {"m", "r", "rank"});
}

std::optional<std::uint32_t> labelled_rank(const std::vector<std::string>& words) {
    for (std::size_t at = 0; at + 1 < words.size(); ++at)
        if (const auto rank = is_among(words[at], "rank r") ? number_after(words[at + 1], {""})
                                                            : number_after(words[at], {"m", "r", "rank"}))
            return rank;
    return std::nullopt;
}

void find_shape_and_rank(const std::vector<std::string>& words, NameClaims& claims) {
    for (const bool compact : {false, true})
        for (std::size_t at = 0; at + 1 < words.size(); ++at) {
            std::string_view rest = words[at];
            const std::optional<Shape> shape = take_shape(rest, compact);
            const std::optional<std::uint32_t> rank = adjacent_rank(rest, words[at + 1]);
            if (!shape || (compact && !rank)) // three digits alone could be anything
                continue;
            claims.shape = shape;
            claims.rank = rank ? rank : labelled_rank(words);
            return;
        }
}

// Integers hold in the field of p^k elements exactly when they hold modulo p.
std::uint32_t prime_of_power(std::uint32_t size) {
    std::uint32_t prime = 2;
    while (size % prime != 0 && prime * prime < size)
        ++prime;
    if (size % prime != 0)
        return size;
    std::uint32_t rest = size;
    while (rest % prime == 0)
        rest /= prime;
    return rest == 1 ? prime : size;
}

std::uint32_t modulus_in(const std::string& word) {
    if (const auto size = number_after(word, {"gf"}); size && *size >= 2)
        return prime_of_power(*size);
    // f32 is a kind of float, and f10007 more likely a piece of a hash.
    if (const auto size = number_after(word, {"f"}); size && *size >= 2 && word.size() <= 5) {
        const std::uint32_t prime = *size < 10 || *size % 2 == 1 ? prime_of_power(*size) : *size;
        return Integer(prime).is_prime() ? prime : 0;
    }
    return number_after(word, {"mod", "modulo", "z", "zmod"}).value_or(0);
}

void add_ring(const std::string& word, NameClaims& claims) {
    if (const std::uint32_t modulus = modulus_in(word); modulus >= 2)
        claims.rings.insert(claims.rings.begin(), Ring::residues(modulus));
    else if (word == "z" || word == "zt" || word == "q")
        claims.rings.push_back(word == "q" ? Ring::rationals() : Ring::integers());
    claims.ternary = claims.ternary || word == "zt";
    claims.characteristic_zero = claims.characteristic_zero || word == "mod0";
}

} // namespace

std::vector<Ring> NameClaims::rings_for(const Ring& own) const {
    std::vector<Ring> all = rings;
    if (characteristic_zero && !own.characteristic().is_zero())
        all.push_back(Ring::rationals());
    return all;
}

NameClaims claims_in_name(std::string_view path) {
    std::vector<std::string> words = words_of(std::string(base_name(path)));
    words.emplace_back(); // so that each word has a next
    NameClaims claims;
    find_shape_and_rank(words, claims);
    for (std::size_t at = 0; at + 1 < words.size(); ++at) {
        const std::string& word = words[at];
        if (const auto rank = claims.shape && without_unit(word) != word
                                  ? number_after(without_unit(word), {""})
                                  : number_after(word == "rank" ? word + words[at + 1] : word, {"rank"});
            rank && rank != claims.rank)
            (claims.rank ? claims.other_rank : claims.rank) = rank;
        if (word.size() > 1 || at != 0) // z.exp is only a short name
            add_ring(is_among(word, "mod modulo gf f zmod") && all_digits(words[at + 1])
                         ? word + words[at + 1]
                         : word,
                     claims);
        if (const auto count = number_after(word, {"cr"}); count && claims.shape)
            claims.additions = count;
        if (const auto count = number_after(word, {"cn"}); count && claims.shape)
            claims.naive_additions = count;
    }
    if ((claims.other_target = target_in_file_name(path)))
        claims.shape.reset();
    return claims;
}

} // namespace verifier
