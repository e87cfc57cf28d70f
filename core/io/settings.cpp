#include "core/io/settings.h"

#include "core/error.h"
#include "core/io/files.h"
#include "core/io/yamlshape.h"
#include "core/text.h"

#include <yaml-cpp/yaml.h>

#include <set>

namespace tilewright {

struct Settings::Layer
{
    YAML::Node node;
    std::string fileName;
    /// False for a setting from the command line, where a line and column would mean nothing.
    bool fromFile = true;

    std::string placeOf(const YAML::Mark& mark) const
    {
        return fromFile && !mark.is_null() ? place(fileName, mark.line + 1, mark.column + 1) : fileName;
    }
};

namespace {

constexpr size_t largestSettingsFile = size_t{1} << 20;

/// The mistakes that people make most, of which the parser names neither.
std::string_view adviceAt(std::string_view text, const YAML::Mark& mark)
{
    const size_t position = std::min<size_t>(std::max(mark.pos, 0), text.size());
    const size_t start = text.substr(0, position).rfind('\n') + 1;
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (line.find('\t') != std::string_view::npos)
        return "; indent with spaces, not tabs";
    // A comment that swallows the end of { } is noticed only on the next line.
    const std::string_view before = text.substr(0, std::max<size_t>(start, 1) - 1);
    const bool followsComment = before.substr(before.rfind('\n') + 1).find(": #") != std::string_view::npos;
    if (followsComment)
        return "; on the line before, a value that starts with # needs quotes";
    return line.find_first_of("#*@&!%|>`") != std::string_view::npos
               ? "; characters such as # * @ and & need quotes"
               : "";
}

YAML::Node merged(const YAML::Node& base, const YAML::Node& top)
{
    if (!base.IsDefined() || !base.IsMap() || !top.IsMap())
        return YAML::Clone(top);
    YAML::Node result = YAML::Clone(base);
    for (const auto& entry : top) {
        const std::string key = entry.first.Scalar();
        result[key] = merged(base[key], entry.second);
    }
    return result;
}

bool sameValues(const YAML::Node& a, const YAML::Node& b)
{
    if (!a.IsDefined() || !b.IsDefined() || a.Type() != b.Type() || a.size() != b.size())
        return false;
    if (a.IsMap())
        return std::all_of(a.begin(), a.end(), [&](const auto& entry) {
            return sameValues(entry.second, b[entry.first.Scalar()]);
        });
    if (a.IsSequence())
        return std::equal(a.begin(), a.end(), b.begin(), sameValues);
    return a.Scalar() == b.Scalar();
}

} // namespace

Settings Settings::parse(const std::string& text, const std::string& fileName)
{
    Settings settings;
    try {
        checkYamlShape(text, fileName);
        const YAML::Node root = YAML::Load(text);
        settings.m_layers = {
            std::make_shared<Layer>(root.IsNull() ? YAML::Node(YAML::NodeType::Map) : root, fileName)};
    } catch (const YAML::Exception& error) {
        throw InputError("{}: not valid YAML: {}{}", Layer{{}, fileName}.placeOf(error.mark),
                         singleLine(error.msg), adviceAt(text, error.mark));
    }
    return settings;
}

Settings Settings::read(const std::filesystem::path& path)
{
    return parse(readText(path, largestSettingsFile), displayName(path));
}

std::string quotedForYaml(const std::string& text)
{
    YAML::Emitter emitter;
    emitter << YAML::DoubleQuoted << text;
    return emitter.c_str();
}

Settings Settings::parseAssignment(const std::string& assignment)
{
    const std::string name = fmt::format("setting \"{}\"", assignment);
    const size_t equals = assignment.find('=');
    if (equals == std::string::npos)
        throw InputError("{}: expected NAME=VALUE", name);
    if (const size_t bracket = assignment.find('['); bracket < equals)
        throw InputError("{}: a list is set as a whole, as in {}=[...]", name, assignment.substr(0, bracket));
    std::string opening;
    std::string closing;
    for (const std::string_view key : split(std::string_view(assignment).substr(0, equals), '.')) {
        opening += fmt::format("{{{}: ", key);
        closing += '}';
    }
    Settings settings = parse(opening + assignment.substr(equals + 1) + closing, name);
    settings.m_layers = {std::make_shared<Layer>(settings.m_layers.back()->node, name, false)};
    return settings;
}

Settings Settings::overlaidWith(const Settings& top) const
{
    Settings result = *this;
    result.m_layers.insert(result.m_layers.end(), top.m_layers.begin(), top.m_layers.end());
    return result;
}

bool Settings::has(const std::string& key) const
{
    return std::ranges::any_of(m_layers,
                               [&](const auto& layer) { return layer->node.IsMap() && layer->node[key]; });
}

Settings Settings::operator[](const std::string& key) const
{
    if (!m_layers.back()->node.IsMap())
        fail("expected settings of the form \"name: value\"");
    Settings child;
    child.m_key = m_key.empty() ? key : m_key + "." + key;
    for (const auto& layer : m_layers) {
        if (layer->node.IsMap() && layer->node[key])
            child.m_layers.push_back(
                std::make_shared<Layer>(layer->node[key], layer->fileName, layer->fromFile));
    }
    if (child.m_layers.empty())
        fail(fmt::format("\"{}\" is missing", key));
    return child;
}

void Settings::allowOnly(const std::vector<std::string>& keys) const
{
    for (const auto& layer : m_layers) {
        if (!layer->node.IsMap()) {
            throw InputError("{}: {}expected settings of the form \"name: value\"",
                             layer->placeOf(layer->node.Mark()), m_key.empty() ? "" : m_key + ": ");
        }
        std::set<std::string> seen;
        for (const auto& entry : layer->node) {
            const std::string key = entry.first.Scalar();
            if (std::ranges::find(keys, key) == keys.end())
                throw InputError("{}: {}", layer->placeOf(entry.first.Mark()),
                                 unknownName("setting", key, keys));
            if (!seen.insert(key).second)
                throw InputError("{}: \"{}\" is set twice", layer->placeOf(entry.first.Mark()), key);
        }
    }
}

void Settings::requireVersion(const std::string& key, int newest) const
{
    if ((*this)[key].integer(1, std::numeric_limits<int>::max()) > newest)
        (*this)[key].fail(fmt::format("this Tilewright reads up to version {}; use a newer one", newest));
}

bool Settings::isMap() const
{
    return m_layers.back()->node.IsMap();
}

std::vector<std::string> Settings::keys() const
{
    if (!isMap())
        fail("expected settings of the form \"name: value\"");
    std::vector<std::string> names;
    names.reserve(m_layers.back()->node.size());
    for (const auto& entry : m_layers.back()->node)
        names.push_back(entry.first.Scalar());
    return names;
}

std::vector<Settings> Settings::itemsAt(const std::string& key) const
{
    if (!has(key))
        return {};
    const Settings value = (*this)[key];
    return value.isList() ? value.items() : std::vector{value};
}

std::string Settings::textAt(const std::string& key, std::string_view otherwise) const
{
    return has(key) ? (*this)[key].text() : std::string(otherwise);
}

bool Settings::isList() const
{
    return m_layers.back()->node.IsSequence();
}

std::vector<Settings> Settings::items() const
{
    const Layer& top = *m_layers.back();
    if (!top.node.IsSequence())
        fail("expected a list");
    std::vector<Settings> result(top.node.size());
    for (size_t i = 0; i < result.size(); ++i) {
        result[i].m_layers = {std::make_shared<Layer>(top.node[i], top.fileName, top.fromFile)};
        result[i].m_key = m_key;
    }
    return result;
}

std::string Settings::text() const
{
    const YAML::Node& node = m_layers.back()->node;
    if (!node.IsScalar())
        fail(node.IsNull() ? "the value is missing; one that starts with # or ~ needs quotes"
                           : "expected a single value");
    return node.Scalar();
}

bool Settings::boolean() const
{
    bool value = false;
    if (!YAML::convert<bool>::decode(m_layers.back()->node, value))
        fail(fmt::format("expected true or false, not \"{}\"", text()));
    return value;
}

int Settings::integer(int low, int high) const
{
    const auto value = parseNumber<int>(text());
    if (!value || *value < low || *value > high)
        fail(fmt::format("expected a whole number from {} to {}, not \"{}\"", low, high, text()));
    return *value;
}

std::uint64_t Settings::unsignedInteger() const
{
    const auto value = parseNumber<std::uint64_t>(text());
    if (!value)
        fail(fmt::format("expected a whole number that is not negative, not \"{}\"", text()));
    return *value;
}

double Settings::number(double low, double high) const
{
    const auto value = parseNumber<double>(text());
    if (!value || !Range{low, high}.contains(*value))
        fail(fmt::format("expected a number from {} to {}, not \"{}\"", formatNumber(low), formatNumber(high),
                         text()));
    return *value;
}

Size Settings::size() const
{
    const auto value = parseSize(text());
    if (!value)
        fail(fmt::format("expected a size such as 7x7, not \"{}\"", text()));
    return *value;
}

Range Settings::range() const
{
    constexpr double limit = 1e9;
    const std::vector<Settings> ends = items();
    if (ends.size() != 2)
        fail("expected two numbers, as in [-1, 1]");
    const double low = ends[0].number(-limit, limit);
    return {low, ends[1].number(low, limit)};
}

int Settings::choice(const std::vector<std::string>& names) const
{
    const auto found = std::ranges::find(names, text());
    if (found == names.end())
        fail(unknownName("value", text(), names));
    return static_cast<int>(found - names.begin());
}

Settings::Layer Settings::flattened() const
{
    Layer result;
    for (const auto& layer : m_layers)
        result.node.reset(merged(result.node, layer->node));
    return result;
}

bool Settings::equals(const Settings& other) const
{
    return sameValues(flattened().node, other.flattened().node);
}

std::string Settings::toYaml() const
{
    return YAML::Dump(flattened().node) + "\n";
}

std::pair<int, int> Settings::position() const
{
    const YAML::Mark mark = m_layers.back()->node.Mark();
    return {mark.line + 1, mark.column + 1};
}

void Settings::fail(std::string_view cause) const
{
    const Layer& top = *m_layers.back();
    throw InputError("{}: {}{}", top.placeOf(top.node.Mark()), m_key.empty() ? "" : m_key + ": ", cause);
}

} // namespace tilewright
