#pragma once

#include <optional>
#include <string>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "core/base/names.h"
#include "core/geometry/vec3.h"

namespace pinna {

using Json = nlohmann::ordered_json;

/// A kind of JSON file of our own making.
struct JsonFormat {
    const char* name;
    int version;
};

/// Refuses text that is no JSON, is of another format or is of a later version.
Json parseDocument(const std::string& text, const Path& file, const JsonFormat& format);
Json readDocument(const Path& file, const JsonFormat& format);
/// An object that holds the format's name and version.
Json newDocument(const JsonFormat& format);
/// Indented, with short lists of numbers on one line.
std::string toText(const Json& json);
Json toJson(const Vec3& v);

/// A value inside a document. It knows its place, and names it in every error.
class JsonValue {
public:
    JsonValue(const Json& json, const Path& file, std::string place = {});

    const Json& json() const { return *json_; }
    const std::string& place() const { return place_; }

    std::optional<JsonValue> find(const std::string& key) const;
    JsonValue operator[](const std::string& key) const;
    std::vector<JsonValue> items() const;

    double number(double lowest, double highest) const;
    int integer(int lowest, int highest) const;
    bool flag() const;
    std::string text() const;
    /// Three numbers, none beyond ±limit.
    Vec3 vector(double limit) const;

    // Each of these sets `value` if the object has the key, and otherwise leaves it.
    void read(const std::string& key, double& value, double lowest, double highest) const;
    void read(const std::string& key, int& value, int lowest, int highest) const;
    void read(const std::string& key, bool& value) const;
    template <typename Enum, std::size_t N>
    void read(const std::string& key, Enum& value, const std::array<Named<Enum>, N>& names) const {
        if (const auto found = find(key)) value = found->oneOf(names);
    }

    template <typename Enum, std::size_t N>
    Enum oneOf(const std::array<Named<Enum>, N>& names) const {
        const std::string name = text();
        try {
            return valueOf(names, name);
        } catch (const Error& unknown) {
            throw error(unknown.what());
        }
    }

    FileError error(const std::string& cause) const;

private:
    const Json* json_;
    const Path* file_;
    std::string place_;
};

}  // namespace pinna
