#include "core/io/json_file.h"

#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/io/text.h"

namespace pinna {
namespace {

constexpr std::uintmax_t kMaxDocumentBytes = 32U << 20;
constexpr std::size_t kMaxNesting = 32;
constexpr std::size_t kMaxKeys = 200;  // Of one object, which searches them one by one.
constexpr std::size_t kMaxJsonValues = 5'000'000;

/// Refuses bad JSON, and what is beyond the limits, before any of it is built. The parser's own
/// callback could do so too, but takes quadratic time on a list of objects.
class JsonGauge final : public Json::json_sax_t {
public:
    explicit JsonGauge(const Path& file) : file_(file) {}

    bool null() override { return count(); }
    bool boolean(bool /*value*/) override { return count(); }
    bool number_integer(number_integer_t /*value*/) override { return count(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return count(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
        return count();
    }
    bool string(string_t& /*value*/) override { return count(); }
    bool binary(binary_t& /*value*/) override { return count(); }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& /*name*/) override {
        if (++keysByDepth_.back() <= kMaxKeys) return true;
        throw FileError(file_, fmt::format("has an object of more than {} keys", kMaxKeys));
    }

    bool parse_error(std::size_t /*place*/, const std::string& /*token*/,
                     const Json::exception& error) override {
        const std::string what = decodeText(error.what());
        throw FileError(file_, "is not valid JSON: " + what.substr(what.find("] ") + 2, 200));
    }

private:
    bool count() {
        if (++values_ <= kMaxJsonValues) return true;
        throw FileError(file_,
                        fmt::format("has more than {} million values", kMaxJsonValues / 1'000'000));
    }

    bool enter() {
        keysByDepth_.push_back(0);
        if (keysByDepth_.size() <= kMaxNesting) return count();
        throw FileError(file_, fmt::format("is nested more than {} deep", kMaxNesting));
    }

    bool leave() {
        keysByDepth_.pop_back();
        return true;
    }

    const Path& file_;
    std::vector<std::size_t> keysByDepth_;
    std::size_t values_ = 0;
};

void appendJson(std::string& text, const Json& json, std::size_t indent) {
    const auto dump = [](const Json& value) {
        return value.dump(-1, ' ', false, Json::error_handler_t::replace);
    };
    if (!json.is_structured() || json.empty()) {
        text += dump(json);
        return;
    }
    const bool oneLine = json.is_array() && std::ranges::all_of(json, &Json::is_number);
    const std::string lineStart = oneLine ? "" : "\n" + std::string(indent + 2, ' ');
    text += json.is_array() ? '[' : '{';
    for (auto item = json.begin(); item != json.end(); ++item) {
        if (item != json.begin()) text += oneLine ? ", " : ",";
        text += lineStart;
        if (json.is_object()) text += dump(item.key()) + ": ";
        appendJson(text, *item, indent + 2);
    }
    if (!oneLine) text += "\n" + std::string(indent, ' ');
    text += json.is_array() ? ']' : '}';
}

}  // namespace

Json parseDocument(const std::string& text, const Path& file, const JsonFormat& format) {
    JsonGauge gauge(file);
    Json::sax_parse(text, &gauge, Json::input_format_t::json, /*strict=*/true,
                    /*ignore_comments=*/true);
    Json json = Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);

    if (!json.is_object() || !json.contains("format") || json["format"] != format.name) {
        throw FileError(file,
                        fmt::format(R"(is not a {0} file: it lacks "format": "{0}")", format.name));
    }
    const int version = JsonValue(json, file)["version"].integer(1, 1'000'000);
    if (version > format.version) {
        throw FileError(file, fmt::format("is of version {}, and this Pinna reads up to version "
                                          "{}; use a newer Pinna",
                                          version, format.version));
    }
    return json;
}

Json readDocument(const Path& file, const JsonFormat& format) {
    return parseDocument(readText(file, kMaxDocumentBytes), file, format);
}

Json newDocument(const JsonFormat& format) {
    return {{"format", format.name}, {"version", format.version}};
}

std::string toText(const Json& json) {
    std::string text;
    appendJson(text, json, 0);
    return text + '\n';
}

Json toJson(const Vec3& v) {
    return {v.x, v.y, v.z};
}

JsonValue::JsonValue(const Json& json, const Path& file, std::string place)
    : json_(&json), file_(&file), place_(std::move(place)) {}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
    if (!json_->is_object()) throw error("must be an object, in { }");
    const auto found = json_->find(key);
    if (found == json_->end() || found->is_null()) return std::nullopt;
    return JsonValue(*found, *file_, place_.empty() ? key : place_ + "." + key);
}

JsonValue JsonValue::operator[](const std::string& key) const {
    if (auto value = find(key)) return *value;
    throw error(fmt::format("lacks \"{}\"", key));
}

std::vector<JsonValue> JsonValue::items() const {
    if (!json_->is_array()) throw error("must be a list, in [ ]");
    std::vector<JsonValue> values;
    for (const Json& item : *json_) {
        values.emplace_back(item, *file_, fmt::format("{}[{}]", place_, values.size()));
    }
    return values;
}

double JsonValue::number(double lowest, double highest) const {
    if (!json_->is_number()) throw error("must be a number");
    const double value = *json_;
    if (value < lowest || value > highest) {
        throw error(fmt::format("is {}, and must be from {} to {}", value, lowest, highest));
    }
    return value;
}

int JsonValue::integer(int lowest, int highest) const {
    const double value = number(lowest, highest);
    if (value != std::floor(value)) throw error("must be a whole number");
    return static_cast<int>(value);
}

bool JsonValue::flag() const {
    if (!json_->is_boolean()) throw error("must be true or false");
    return *json_;
}

std::string JsonValue::text() const {
    if (!json_->is_string()) throw error("must be text, in quotes");
    return *json_;
}

Vec3 JsonValue::vector(double limit) const {
    if (!json_->is_array() || json_->size() != 3) throw error("must be three numbers, [x, y, z]");
    const auto v = items();
    return {v[0].number(-limit, limit), v[1].number(-limit, limit), v[2].number(-limit, limit)};
}

void JsonValue::read(const std::string& key, double& value, double lowest, double highest) const {
    if (const auto found = find(key)) value = found->number(lowest, highest);
}

void JsonValue::read(const std::string& key, int& value, int lowest, int highest) const {
    if (const auto found = find(key)) value = found->integer(lowest, highest);
}

void JsonValue::read(const std::string& key, bool& value) const {
    if (const auto found = find(key)) value = found->flag();
}

FileError JsonValue::error(const std::string& cause) const {
    return {*file_, place_.empty() ? cause : place_ + " " + cause};
}

}  // namespace pinna
