// The one writer of JSON, for reports, certificates and schemes.
#pragma once

#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace verifier {

// A value, as its text.
class Json {
public:
    // A block has an item a line, and a tight list no blanks.
    enum class Layout { line, block, tight };

    Json() = default;            // null
    Json(std::string_view text); // a byte that is not UTF-8 becomes U+FFFD
    Json(const std::string& text) : Json(std::string_view(text)) {}
    Json(const char* text) : Json(std::string_view(text)) {}
    template <std::integral Whole>
    Json(Whole number) : text_(std::to_string(number)) {
        if constexpr (std::same_as<Whole, bool>)
            text_ = number ? "true" : "false";
    }
    template <class Value>
    Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

    // From text that is a JSON number already.
    [[nodiscard]] static Json number(std::string digits);
    // With nine significant digits; null unless it is finite.
    [[nodiscard]] static Json approximately(double value);
    [[nodiscard]] static Json list(const std::vector<Json>& items, Layout layout = Layout::line);
    template <class Range, class Convert>
    [[nodiscard]] static Json list_of(const Range& values, Convert convert, Layout layout = Layout::line) {
        std::vector<Json> items;
        items.reserve(std::size(values));
        for (const auto& value : values)
            items.emplace_back(convert(value));
        return list(items, layout);
    }
    template <class Range>
    [[nodiscard]] static Json list_of(const Range& values, Layout layout = Layout::line) {
        return list({values.begin(), values.end()}, layout);
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    friend class JsonObject;
    [[nodiscard]] static Json enclosed(char open, const std::vector<Json>& items, char close, Layout layout);

    std::string text_ = "null";
};

// Its members stay in the order in which they are added.
class JsonObject {
public:
    JsonObject& add(std::string_view key, const Json& value);
    JsonObject& add_unless_empty(std::string_view key, const std::string& text) {
        return text.empty() ? *this : add(key, text);
    }

    [[nodiscard]] Json line() const { return Json::enclosed('{', members_, '}', Json::Layout::line); }
    [[nodiscard]] Json block() const { return Json::enclosed('{', members_, '}', Json::Layout::block); }

private:
    std::vector<Json> members_;
};

} // namespace verifier
