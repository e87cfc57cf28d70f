#include "core/text.h"
#include "games/defined/sections.h"

#include <bit>

namespace tilewright::defined {
namespace {

using Kind = Measure::Kind;

constexpr size_t mostMetrics = 16;
constexpr size_t usualControls = 3;

struct KindInfo
{
    const char* name;
    const char* unit;
    const char* description;
};

constexpr std::array<KindInfo, 7> measureKinds{{{"moves", "move", "The fewest moves that win"},
                                                {"turns", "turn", "Changes of direction in that solution"},
                                                {"jumps", "jump", "Jumps in that solution"},
                                                {"pushes", "push", "Pushes in that solution"},
                                                {"climbs", "climb", "Steps on ladders in that solution"},
                                                {"doors", "door", "Doors that the solution passes"},
                                                {"checker", "", "As the checker says"}}};

MetricInfo describe(const Definition& definition, Measure measure)
{
    if (measure.kind <= Kind::Checker) {
        const auto& [name, unit, description] = measureKinds[static_cast<size_t>(measure.kind)];
        return {.name = name, .description = description, .unit = unit, .units = name};
    }
    const TileGroup group = definition.groupOf(measure.tiles);
    if (measure.kind == Kind::Distance)
        return {.description = "Steps from the player to the nearest " + group.singular,
                .unit = "away",
                .units = "away"};
    MetricInfo info{.description = "How many " + group.plural + " there are",
                    .unit = group.singular,
                    .units = group.plural};
    if (group.tiles.size() == 1)
        info.countedTile = group.tiles.front();
    return info;
}

bool isNamed(const Definition& definition, std::string_view name)
{
    return std::ranges::count(definition.info.metrics, name, &MetricInfo::name) > 0;
}

MetricInfo& add(Definition& definition, Measure measure, const std::string& name)
{
    definition.measures.push_back(measure);
    MetricInfo& info = definition.info.metrics.emplace_back(describe(definition, measure));
    std::string words = name;
    std::ranges::replace(words, '_', ' ');
    info.name = name;
    info.title = capitalised(words);
    if (measure.kind == Kind::Checker || (measure.kind == Kind::Count && std::popcount(measure.tiles) > 1))
        info.unit = info.units = words;
    return info;
}

Measure readMeasure(const Settings& item, const Definition& definition)
{
    std::vector<std::string> names(measureKinds.size());
    std::ranges::transform(measureKinds, names.begin(), &KindInfo::name);
    if (!item.isMap())
        return {static_cast<Kind>(item.choice(names))};
    item.allowOnly({"name", "title", "measure", "count", "distance", "whole"});
    switch (onlyKeyOf(item, {"measure", "count", "distance"})) {
    case 0:
        return {static_cast<Kind>(item["measure"].choice(names))};
    case 1:
        return {Kind::Count, definition.tilesNamed(item["count"])};
    default:
        return {Kind::Distance, definition.tilesNamed(item["distance"])};
    }
}

void readMetric(const Settings& item, Definition& definition)
{
    const Measure measure = readMeasure(item, definition);
    if (measure.kind == Kind::Checker ? !definition.info.checker
                                      : measure.kind != Kind::Count && !definition.info.hasPlay)
        item.fail(measure.kind == Kind::Checker ? "there is no \"checker\"" : "this needs \"movement\"");
    const std::string name = item.isMap() ? readIdentifier(item["name"]) : item.text();
    if (isNamed(definition, name) || name == "none")
        item.fail("the name " + name + " is taken");
    MetricInfo& info = add(definition, measure, name);
    if (!item.isMap())
        return;
    info.title = singleLine(item.textAt("title", info.title));
    info.whole = measure.kind != Kind::Checker || !item.has("whole") || item["whole"].boolean();
}

} // namespace

void readMetrics(const Settings& root, Definition& definition)
{
    for (const Settings& item : listAt(root, "metrics", mostMetrics))
        readMetric(item, definition);
    if (definition.measures.empty() && definition.info.hasPlay)
        add(definition, {Kind::Moves}, "moves");
    const size_t given = std::max<size_t>(1, definition.measures.size());
    // Range plots need two.
    for (const auto& [name, tiles] :
         {std::pair("walls", definition.tilesWith(Role::Wall)), {"floors", maskOf(0)}}) {
        if (definition.measures.size() < 2 && !isNamed(definition, name))
            add(definition, {Kind::Count, tiles}, name);
    }

    RuleSummary& summary = definition.info.gist.emplace();
    std::vector<std::string> names;
    for (int i = 0; i < std::ssize(definition.measures); ++i) {
        names.push_back(definition.info.metrics[i].name);
        if (definition.measures[i].kind == Kind::Count)
            summary.counts.push_back(i);
    }
    for (const Settings& item : root.itemsAt("controls")) {
        if (std::ranges::count(summary.controls, item.choice(names)) > 0)
            item.fail(item.text() + " is listed twice");
        summary.controls.push_back(item.choice(names));
    }
    for (size_t i = 0, count = summary.controls.empty() ? std::min(given, usualControls) : 0; i < count; ++i)
        summary.controls.push_back(static_cast<int>(i));
}

} // namespace tilewright::defined
