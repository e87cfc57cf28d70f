#include "core/range.h"
#include "core/text.h"
#include "generators/marahel/language/ruleparser.h"

#include <cmath>

namespace tilewright::marahel {
namespace {

using JsonKind = JsonValue::Kind;
using Walk = Explorer::Walk;

constexpr int mostEntities = 250;
constexpr size_t mostExplorers = 200;
constexpr int mostStepsPerVisit = 1'000'000;
constexpr int mostRegions = 10'000;
constexpr int mostTimes = 1'000'000'000;

const std::map<std::string, Walk>& walksByName()
{
    static const auto walks = [] {
        std::map<std::string, Walk> all;
        int walk = 0;
        for (const char* names :
             {"narrow_horz narrow horz horizontal", "narrow_vert vert vertical", "narrow_rand rand random",
              "turtle_drunk turtle drunk digger", "turtle_heur greedy agent", "turtle_connect connect",
              "wide_heur wide heuristic order", "wide_rand rorder rand_order"}) {
            for (const std::string_view name : split(names, ' '))
                all.emplace(name, static_cast<Walk>(walk));
            ++walk;
        }
        return all;
    }();
    return walks;
}

/// Reads the structure of a script into a program. Strings with a syntax of their own go to the RuleParser.
class ScriptReader
{
public:
    explicit ScriptReader(Program& program) : m_program(program) {}

    void read(const JsonValue& script)
    {
        expect(script, JsonKind::Object, "the script");
        if (const JsonValue* mode = script.find("mode"); mode != nullptr && mode->text == "2020")
            m_program.asIn2020 = true;
        else if (mode != nullptr && mode->text != "current")
            warnOfIgnored(*mode, "mode", mode->text, {"current", "2020"});
        readSize(member(script, "metadata", JsonKind::Object));
        readEntities(member(script, "entities", JsonKind::Array));
        if (const JsonValue* tiles = script.find("tiles");
            tiles != nullptr && tiles->kind == JsonKind::Object)
            m_program.tiles = tiles->items;
        for (const JsonValue& tiles : m_program.tiles)
            expect(tiles, JsonKind::String, "an entity's tiles");
        if (const JsonValue* regions = optionalObject(script, "regions");
            regions != nullptr && !regions->items.empty())
            m_program.divider = readDivider(*regions);
        RuleParser parser(m_program, optionalObject(script, "neighborhoods"));
        for (const JsonValue& explorer : member(script, "explorers", JsonKind::Array).items) {
            if (m_program.explorers.size() == mostExplorers)
                fail(explorer, fmt::format("there are more than {} explorers", mostExplorers));
            m_place = fmt::format("explorer {}", m_program.explorers.size() + 1);
            m_program.explorers.push_back(readExplorer(explorer, parser));
        }
    }

private:
    [[noreturn]] void fail(const JsonValue& value, const std::string& cause) const
    {
        const bool spansLines = value.kind == JsonKind::Object || value.kind == JsonKind::Array;
        throw m_program.errorAt(value.offset, spansLines ? 1 : value.length, placed(cause));
    }

    std::string placed(const std::string& cause) const
    {
        return singleLine(m_place.empty() ? cause : m_place + ": " + cause);
    }

    void expect(const JsonValue& value, JsonKind kind, const std::string& what) const
    {
        if (value.kind != kind)
            fail(value, what + (kind == JsonKind::Object  ? " must be an object, in { }"
                                : kind == JsonKind::Array ? " must be an array, in [ ]"
                                                          : " must be a string"));
    }

    const JsonValue& member(const JsonValue& object, const std::string& key, JsonKind kind) const
    {
        const JsonValue* value = object.find(key);
        if (value == nullptr)
            fail(object, fmt::format("\"{}\" is missing", key));
        expect(*value, kind, '"' + key + '"');
        return *value;
    }

    const JsonValue* optionalObject(const JsonValue& object, const std::string& key) const
    {
        return object.find(key) == nullptr ? nullptr : &member(object, key, JsonKind::Object);
    }

    double number(const JsonValue& value, double low, double high, bool whole) const
    {
        const auto parsed = parseNumber<double>(trimmed(value.text));
        if (!parsed || !Range{low, high}.contains(*parsed) || (whole && *parsed != std::floor(*parsed)))
            fail(value, fmt::format("\"{}\" must be a {}number from {} to {}", value.key,
                                    whole ? "whole " : "", formatNumber(low), formatNumber(high)));
        return *parsed;
    }

    std::optional<int> count(const JsonValue& object, const char* key, int low, int high) const
    {
        const JsonValue* value = object.find(key);
        return value == nullptr ? std::nullopt
                                : std::optional(static_cast<int>(number(*value, low, high, true)));
    }

    Size size(const JsonValue& value, int longest) const
    {
        const std::vector<std::string_view> sides = split(value.text, 'x');
        const auto side = [](std::string_view text) { return parseNumber<int>(trimmed(text)).value_or(0); };
        const Size parsed = sides.size() > 2 ? Size() : Size{side(sides.front()), side(sides.back())};
        if (std::min(parsed.width, parsed.height) < 1 || parsed.longestSide() > longest)
            fail(value, fmt::format("\"{}\" must be a size such as \"14x9\", with sides from 1 to {}",
                                    value.key, longest));
        return parsed;
    }

    void warnOfOthers(const JsonValue& parameters, const std::vector<std::string>& known)
    {

        for (const JsonValue& parameter : parameters.items) {
            if (std::ranges::count(known, parameter.key) == 0)
                warnOfIgnored(parameter, "parameter", parameter.key, known);
        }
    }

    void warnOfIgnored(const JsonValue& value, const char* kind, const std::string& name,
                       const std::vector<std::string>& known)
    {
        m_program.warn([&] {
            return m_program.errorAt(value.offset, value.length,
                                     placed("ignored: " + unknownName(kind, name, known)));
        });
    }

    void readSize(const JsonValue& metadata)
    {
        m_program.size = {size(member(metadata, "min", JsonKind::String), longestMapSide),
                          size(member(metadata, "max", JsonKind::String), longestMapSide)};
    }

    void readEntities(const JsonValue& entities)
    {
        if (entities.items.empty() || entities.items.size() > mostEntities)
            fail(entities, fmt::format("there must be 1 to {} entities", mostEntities));
        for (JsonValue entity : entities.items) {
            expect(entity, JsonKind::String, "an entity");
            entity.text = std::string(trimmed(entity.text));
            if (entity.text.empty() || entity.text.find_first_of("(),|:<>=!") != std::string::npos)
                fail(entity, "an entity's name cannot be empty, or hold any of ( ) , | : < > = !");
            if (std::ranges::count(std::array<std::string_view, 4>{"undefined", "out", "any", "entity"},
                                   entity.text) > 0)
                fail(entity,
                     fmt::format("\"{}\" has a meaning already, and cannot be declared", entity.text));
            if (std::ranges::count(m_program.entities, entity.text, &JsonValue::text) > 0)
                fail(entity, fmt::format("\"{}\" is declared twice", entity.text));
            m_program.entities.push_back(std::move(entity));
        }
    }

    Divider readDivider(const JsonValue& regions)
    {
        m_place = "regions";
        const std::vector<std::string> names{"equal", "bsp", "sampling", "sample"};
        const JsonValue& type = member(regions, "type", JsonKind::String);
        const auto index = std::ranges::find(names, trimmed(type.text)) - names.begin();
        if (index == std::ssize(names))
            fail(type, unknownName("divider", type.text, names));
        Divider divider{static_cast<Divider::Kind>(std::min<std::ptrdiff_t>(index, 2)),
                        count(regions, "number", 1, mostRegions).value_or(1)};

        const JsonValue none;
        const JsonValue* given = optionalObject(regions, "parameters");
        const JsonValue& parameters = given != nullptr ? *given : none;
        warnOfOthers(parameters, {"min", "max", "trials"});
        const auto bound = [&](const char* key, Size fallback) {
            return parameters.find(key) == nullptr ? fallback : size(*parameters.find(key), mostTimes);
        };
        const Size low = bound("min", {1, 1});
        const Size high = bound("max", divider.kind == Divider::Kind::Bsp ? Size{mostTimes, mostTimes} : low);
        divider.bounds = {{std::min(low.width, high.width), std::min(low.height, high.height)},
                          {std::max(low.width, high.width), std::max(low.height, high.height)}};
        divider.trials = count(parameters, "trials", 0, mostTimes);
        m_place.clear();
        return divider;
    }

    std::vector<int> readRegions(const JsonValue& list) const
    {
        if (list.kind != JsonKind::Number)
            expect(list, JsonKind::String, "\"region\"");
        std::vector<int> regions;
        for (const std::string_view part : split(list.text, ',')) {
            const std::string_view word = trimmed(part);
            const auto index = parseNumber<int>(word);
            if (word != "map" && word != "all" && index.value_or(-1) < 0)
                fail(list, fmt::format("unknown region \"{}\"; use map, all, or an index from 0", word));
            if (m_program.divider && index >= m_program.divider->number)
                fail(list, fmt::format("there is no region {}: the last is {}", *index,
                                       m_program.divider->number - 1));
            regions.push_back(word == "map" || !m_program.divider ? Explorer::wholeMap
                                                                  : index.value_or(Explorer::eachRegion));
        }
        return regions;
    }

    Explorer readExplorer(const JsonValue& source, RuleParser& parser)
    {
        expect(source, JsonKind::Object, "it");
        Explorer explorer{.type = "horizontal", .offset = source.offset, .length = source.length};
        if (const JsonValue* type = source.find("type")) {
            explorer.type = trimmed(type->text);
            if (!walksByName().contains(explorer.type)) {
                std::vector<std::string> known;
                for (const auto& [name, walk] : walksByName())
                    known.push_back(name);
                fail(*type, unknownName("type", type->text, known));
            }
            explorer.walk = walksByName().at(explorer.type);
        }
        if (const JsonValue* comment = source.find("comment"))
            explorer.comment = comment->text;
        if (const JsonValue* regions = source.find("region"))
            explorer.regions = readRegions(*regions);
        parser.enter(explorer);
        const JsonValue* parameters = optionalObject(source, "parameters");
        readParameters(parameters != nullptr ? *parameters
                                             : JsonValue{.kind = JsonKind::Object, .offset = source.offset},
                       explorer, parser);
        for (const JsonValue& rule : member(source, "rules", JsonKind::Array).items) {
            parser.select(rule, fmt::format("{}, rule {}", m_place, explorer.rules.size() + 1));
            explorer.rules.push_back(parser.rule());
            if (explorer.stepsPerVisit > mostStepsPerVisit)
                fail(rule,
                     fmt::format("its rules look at more than {} cells for each visit", mostStepsPerVisit));
        }
        return explorer;
    }

    void readParameters(const JsonValue& parameters, Explorer& explorer, RuleParser& parser)
    {
        warnOfOthers(parameters, {"repeats", "tiles", "changes", "replace", "out", "directions", "dirprob",
                                  "heuristics", "entities"});
        explorer.repeats = count(parameters, "repeats", 0, mostTimes).value_or(1);
        explorer.tiles = count(parameters, "tiles", 0, mostTimes);
        explorer.changes = count(parameters, "changes", 0, mostTimes);
        if (const JsonValue* replace = parameters.find("replace")) {
            explorer.buffered = trimmed(replace->text) == "buffer";
            if (!explorer.buffered && trimmed(replace->text) != "same")
                fail(*replace, unknownName("replace mode", replace->text, {"same", "buffer"}));
        }
        if (const JsonValue* chance = parameters.find("dirprob"))
            explorer.turnChance = number(*chance, 0, 1, false);

        JsonValue fallback{.kind = JsonKind::String, .offset = parameters.offset};
        const auto select = [&](const char* key, const char* usual) {
            const JsonValue* value = parameters.find(key);
            fallback.text = usual;
            parser.select(value != nullptr ? *value : fallback, m_place + ", " + key);
        };
        const Walk walk = explorer.walk;
        select("out", "out");
        parser.outsideEntity();
        if (walk == Walk::Drunk || walk == Walk::Greedy || walk == Walk::Connect) {
            select("directions", "plus");
            explorer.directions = parser.neighbourhood();
        }
        if (walk == Walk::Connect) {
            select("entities", "entity");
            explorer.joined = parser.list();
        }
        if (walk == Walk::Greedy || walk == Walk::Wide) {
            if (parameters.find("heuristics") == nullptr)
                fail(parameters, fmt::format("\"{}\" needs the parameter \"heuristics\"", explorer.type));
            select("heuristics", "");
            explorer.heuristics = parser.estimators();
        }
    }

    Program& m_program;
    std::string m_place;
};

} // namespace

std::vector<std::string> Program::entityNames() const
{
    std::vector<std::string> names(entities.size());
    std::ranges::transform(entities, names.begin(), &JsonValue::text);
    return names;
}

Program Program::compile(std::string script, std::string name, bool force2020)
{
    Program program{.fileName = std::move(name), .text = std::move(script), .asIn2020 = force2020};
    if (program.text.size() > largestScript)
        throw program.errorAt(0, 1, "the script is longer than 1 MiB");
    ScriptReader(program).read(JsonValue::parse(program.text, program.fileName));
    return program;
}

} // namespace tilewright::marahel
