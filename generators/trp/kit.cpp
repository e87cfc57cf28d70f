#include "generators/trp/kit.h"

#include "core/formats/rows.h"

#include <fmt/format.h>

namespace tilewright::trp {
namespace {

TileMask readTiles(const Game& game, const Settings& setting)
{
    return maskOfEach(tilesNamedIn(game, setting));
}

Goal readGoal(const Game& game, const Settings& item)
{
    item.allowOnly({"reach", "column"});
    if (item.has("reach") == item.has("column"))
        item.fail("a goal is either \"reach: TILES\" or \"column: TILES\"");
    return {readTiles(game, item[item.has("reach") ? "reach" : "column"]), item.has("column")};
}

SearchKit readSearch(const Game& game, const Settings& settings)
{
    SearchKit kit;
    for (const Settings& item : settings["goals"].items())
        kit.goals.push_back(readGoal(game, item));
    if (kit.goals.empty())
        settings["goals"].fail("expected at least one goal");
    kit.threats = readTiles(game, settings["threats"]);
    for (const Settings& item : settings["failures"].items())
        *std::array{&kit.countsKills, &kit.countsFalls,
                    &kit.countsTouches}[item.choice({"kill", "fall", "touch"})] = true;

    const Settings search = settings["search"];
    search.allowOnly({"agent", "c", "rollout_depth", "iterations", "distance", "horizon", "patience"});
    kit.agent = static_cast<SearchKit::Agent>(search["agent"].choice({"uct", "solver"}));
    if (kit.agent == SearchKit::Agent::Uct) {
        kit.exploration = search["c"].number(0, 100);
        kit.rolloutDepth = search["rollout_depth"].integer(0, 1000);
        kit.iterations = search["iterations"].integer(1, 100'000);
        kit.distance = static_cast<SearchKit::Distance>(search["distance"].choice({"manhattan", "walking"}));
        kit.horizon = search["horizon"].number(0.5, 1000);
        kit.patience = search["patience"].integer(1, 10'000);
    }
    for (const char* key : {"goals", "failures", "threats", "search"})
        kit.description += settings[key].toYaml();
    return kit;
}

Distribution readSpread(const Settings& setting, const ParameterInfo& parameter)
{
    const auto read = [&](const Settings& value, bool spans) {
        const auto span = parameter.parse(value.text());
        if (!span || (!spans && span->low != span->high))
            value.fail(fmt::format("expected {}, or a list of numbers; not \"{}\"", parameter.expectation(),
                                   value.text()));
        return *span;
    };
    Distribution spread{.whole = parameter.whole};
    if (!setting.isList()) {
        spread.span = read(setting, true);
        return spread;
    }
    for (const Settings& item : setting.items())
        spread.values.push_back(read(item, false).low);
    if (spread.values.empty())
        setting.fail("expected at least one value");
    spread.span = {std::ranges::min(spread.values), std::ranges::max(spread.values)};
    return spread;
}

void readSketch(const Game& game, const Settings& sketch, Kit& kit)
{
    constexpr int furthest = 8;
    sketch.allowOnly({"from", "body", "gravity", "solution", "open"});
    kit.sketchesTree = sketch["from"].choice({"tree", "path"}) == 0;
    for (const Settings& item : sketch["body"].items()) {
        const std::vector<Settings> offset = item.items();
        if (offset.size() != 2)
            item.fail("expected an offset such as [0, -1]");
        kit.body.push_back({offset[0].integer(-furthest, furthest), offset[1].integer(-furthest, furthest)});
    }
    kit.addsSolution = sketch.has("solution") && sketch["solution"].boolean();
    kit.hasGravity = sketch["gravity"].boolean();
    kit.openTiles = sketch.has("open") ? readTiles(game, sketch["open"]) : ~game.tilesOf(TileKind::Solid);
}

} // namespace

double Distribution::draw(Random& random) const
{
    if (!values.empty())
        return random.pick(values);
    return whole ? random.between(static_cast<int>(span.low), static_cast<int>(span.high))
                 : random.uniform(span.low, span.high);
}

Kit Kit::read(const Game& game, const Settings& settings)
{
    settings.allowOnly({"goals", "failures", "threats", "anchors", "search", "playthroughs", "sketch",
                        "pieces", "placement", "t", "s", "e"});
    Kit kit;
    kit.search = readSearch(game, settings);
    kit.playthroughs = settings["playthroughs"].integer(1, 100);
    kit.anchors = readTiles(game, settings["anchors"]);
    readSketch(game, settings["sketch"], kit);

    const Settings pieces = settings["pieces"];
    pieces.allowOnly({"longest_side", "path_weight"});
    kit.cutsLate = pieces["longest_side"].choice({"s", "2s-1"}) == 1;
    kit.pathWeight = pieces["path_weight"].integer(1, 1000);

    const Settings placement = settings["placement"];
    placement.allowOnly({"order", "spacing"});
    kit.ranksThreats = placement["order"].choice({"drawn", "ranked"}) == 1;
    kit.threatSpacing = placement["spacing"].integer(0, 100);

    const auto& [t, s, e] = spreadParameters();
    kit.t = readSpread(settings["t"], t);
    kit.s = readSpread(settings["s"], s);
    kit.e = readSpread(settings["e"], e);
    return kit;
}

Kit Kit::with(const Parameters& parameters) const
{
    Kit kit = *this;
    const std::array<Distribution*, 3> spreads{&kit.t, &kit.s, &kit.e};
    for (size_t i = 0; i < spreads.size(); ++i) {
        if (const auto span = spreadParameters()[i].spanIn(parameters))
            *spreads[i] = {{}, *span, spreads[i]->whole};
    }
    kit.cutsStrips = stripsParameter().valueIn(parameters) != 0;
    // A set piece has the size that it has, so asking for another is asking for none.
    kit.keepsSetPieces = kit.cutsStrips && !spreadParameters()[1].spanIn(parameters) &&
                         setPiecesParameter().valueIn(parameters) != 0;
    kit.looseness = loosenessParameter().valueIn(parameters);
    return kit;
}

const std::array<ParameterInfo, 3>& spreadParameters()
{
    static const std::array<ParameterInfo, 3> parameters{
        {{"t", "Playthroughs", "How many playthroughs a sketch pools; more open it up", 1, {1, 20}, true, 3},
         {"s", "Piece size", "The longest side of a piece; larger ones copy more", 1, {1, 32}, true, 5},
         {"e",
          "Threats",
          "The share of the agent's deaths whose causes are put back",
          0,
          {0, 1},
          false,
          0.5}}};
    return parameters;
}

const ParameterInfo& stripsParameter()
{
    static const ParameterInfo parameter = ParameterInfo::toggle(
        "strips", "Whole columns",
        "Cut full-height pieces, so that the sky stays clear and levels look more like the example", false);
    return parameter;
}

const ParameterInfo& setPiecesParameter()
{
    static const ParameterInfo parameter =
        ParameterInfo::toggle("set_pieces", "Set pieces",
                              "With whole columns and no piece size set: cut only at plain ground, so that "
                              "pipes, stairs and gaps stay whole",
                              false);
    return parameter;
}

const ParameterInfo& loosenessParameter()
{
    static const ParameterInfo parameter{
        "looseness",
        "Looseness",
        "Lets pieces win that match the sketch less well, by up to this many cells a column",
        0,
        {0, 100}};
    return parameter;
}

} // namespace tilewright::trp
