#include "verifier/support/json.hpp"

#include "verifier/support/escape.hpp"

#include <fmt/format.h>

#include <cmath>

namespace verifier {

Json::Json(std::string_view text) : text_(json_string(text)) {}

Json Json::number(std::string digits) {
    Json value;
    value.text_ = std::move(digits);
    return value;
}

Json Json::approximately(double value) {
    return std::isfinite(value) ? number(fmt::format("{:.9g}", value)) : Json();
}

Json Json::list(const std::vector<Json>& items, Layout layout) {
    return enclosed('[', items, ']', layout);
}

Json Json::enclosed(char open, const std::vector<Json>& items, char close, Layout layout) {
    Json value;
    std::string& text = value.text_ = open;
    for (const Json& item : items) {
        if (&item != items.data())
            text += layout == Layout::line ? ", " : ",";
        if (layout != Layout::block) {
            text += item.text_;
            continue;
        }
        // A JSON string holds no line break, so each one here is layout.
        text += "\n  ";
        for (const char c : item.text_)
            text += c == '\n' ? std::string_view("\n  ") : std::string_view(&c, 1);
    }
    if (layout == Layout::block && !items.empty())
        text += '\n';
    text += close;
    return value;
}

JsonObject& JsonObject::add(std::string_view key, const Json& value) {
    members_.emplace_back(key).text_ += ": " + value.text_;
    return *this;
}

} // namespace verifier
