#include "app/session/json_field.h"

#include <nlohmann/json.hpp>

#include <set>

namespace matdl {
namespace {

/// Refuses a repeated member, of which the parser would silently keep the last.
nlohmann::json parseStrictly(std::string_view text) {
    using Event = nlohmann::json::parse_event_t;
    std::vector<std::set<std::string>> open;
    const auto watch = [&](int /*depth*/, Event event, const nlohmann::json& parsed) {
        if (event == Event::object_start)
            open.emplace_back();
        else if (event == Event::object_end)
            open.pop_back();
        else if (event == Event::key && !open.back().insert(parsed.get<std::string>()).second)
            throw InputError("the member " + inQuotes(parsed.get<std::string>()) + " is given twice");
        return true;
    };
    return nlohmann::json::parse(text, watch, true, true);
}

} // namespace

JsonField JsonField::parse(std::string_view text, const std::string& format, int newestVersion) {
    if (trimmed(text).empty())
        throw InputError("the file is empty");
    std::shared_ptr<const nlohmann::json> document;
    try {
        document = std::make_shared<const nlohmann::json>(parseStrictly(text));
    } catch (const nlohmann::json::exception& error) {
        const std::string_view message = error.what();
        throw InputError("the file is damaged or is not JSON: " +
                         std::string(message.substr(message.find(']') + 2, 200)));
    }
    JsonField root(document, "");
    if (!document->is_object() || !root.find("format") || document->at("format") != format)
        throw InputError("this is not a " + format + R"( file: it lacks "format": ")" + format + '"');
    const Count version = root.at("version").whole(1, 1'000'000);
    if (version > newestVersion)
        throw InputError("the file has format version " + std::to_string(version) + ", but this program reads up to " +
                         std::to_string(newestVersion) + "; open it with a newer MatDL Workbench");
    return root;
}

std::optional<JsonField> JsonField::find(const std::string& key) const {
    require(m_value->is_object(), "an object");
    const auto found = m_value->find(key);
    if (found == m_value->end() || found->is_null())
        return std::nullopt;
    return JsonField({m_value, &*found}, m_place.empty() ? key : m_place + "." + key);
}

JsonField JsonField::at(const std::string& key) const {
    auto found = find(key);
    if (!found)
        fail(inQuotes(key) + " is missing");
    return *found;
}

void JsonField::allowOnly(const std::vector<std::string>& allowed) const {
    for (const std::string& key : keys())
        if (std::find(allowed.begin(), allowed.end(), key) == allowed.end())
            fail(describeUnknown("member", key, allowed));
}

std::vector<std::string> JsonField::keys() const {
    require(m_value->is_object(), "an object");
    std::vector<std::string> names;
    for (const auto& member : m_value->items())
        names.push_back(member.key());
    return names;
}

std::vector<JsonField> JsonField::items() const {
    require(m_value->is_array(), "a list");
    std::vector<JsonField> fields;
    for (const nlohmann::json& item : *m_value)
        fields.push_back({{m_value, &item}, m_place + "[" + std::to_string(fields.size() + 1) + "]"});
    return fields;
}

std::string JsonField::text() const {
    require(m_value->is_string(), "text");
    return m_value->get<std::string>();
}

double JsonField::number() const {
    require(m_value->is_number(), "a number");
    return m_value->get<double>();
}

Count JsonField::whole(Count least, Count most) const {
    const double value = number();
    require(value >= real(least) && value <= real(most) && value == std::trunc(value),
            "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    return static_cast<Count>(value);
}

bool JsonField::truth() const {
    require(m_value->is_boolean(), "true or false");
    return m_value->get<bool>();
}

void JsonField::require(bool holds, const std::string& kind) const {
    if (!holds)
        fail("expected " + kind);
}

void JsonField::fail(const std::string& cause) const {
    throw InputError(m_place.empty() ? cause : "in " + m_place + ": " + cause);
}

} // namespace matdl
