#pragma once

#include "core/geometry.h"
#include "core/range.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

namespace tilewright {

/// Any text as a YAML string on one line.
std::string quotedForYaml(const std::string& text);

/// A checked view of a YAML value. Every failure is an InputError that names the file, line, column and key.
/// Documents can be layered: maps merge key by key, and any other value is taken from the top layer.
class Settings
{
public:
    static Settings parse(const std::string& text, const std::string& fileName);
    static Settings read(const std::filesystem::path& path);
    /// Reads "a.b=value" as a document of one setting.
    static Settings parseAssignment(const std::string& assignment);

    Settings overlaidWith(const Settings& top) const;

    bool has(const std::string& key) const;
    Settings operator[](const std::string& key) const;
    /// Refuses any other key in this map, and names the nearest valid one.
    void allowOnly(const std::vector<std::string>& keys) const;

    /// Checks the version of a file's format, which this key holds.
    void requireVersion(const std::string& key, int newest) const;

    bool isList() const;
    bool isMap() const;

    std::vector<std::string> keys() const;
    std::vector<Settings> items() const;
    /// The items under a key, or its one value, or nothing if it is not there.
    std::vector<Settings> itemsAt(const std::string& key) const;
    std::string textAt(const std::string& key, std::string_view otherwise = {}) const;
    std::string text() const;
    bool boolean() const;
    int integer(int low, int high) const;
    std::uint64_t unsignedInteger() const;
    double number(double low, double high) const;
    Size size() const;
    /// A list of two numbers, the lower first.
    Range range() const;
    /// The index of this value among the names.
    int choice(const std::vector<std::string>& names) const;

    /// Whether both hold the same values, however they are laid out.
    bool equals(const Settings& other) const;

    /// All layers merged into one document.
    std::string toYaml() const;

    /// The line and column at which this value starts, counted from 1.
    std::pair<int, int> position() const;

    [[noreturn]] void fail(std::string_view cause) const;

private:
    struct Layer;

    Layer flattened() const;

    std::vector<std::shared_ptr<const Layer>> m_layers;
    std::string m_key;
};

} // namespace tilewright
