#include "generators/marahel/tilemapping.h"

#include "core/formats/rows.h"
#include "core/text.h"

namespace tilewright::marahel {
namespace {

std::string asEntityName(std::string_view name)
{
    std::string plain = lowerCase(name);
    std::ranges::replace_if(
        plain,
        [](char letter) { return std::string_view(" -(),|:<>=!").find(letter) != std::string_view::npos; },
        '_');
    return plain;
}

/// Nothing unless every character is a tile.
std::vector<Tile> tilesSpelt(const Game& game, std::string_view characters)
{
    std::vector<Tile> tiles;
    for (const char symbol : characters) {
        if (!game.tileFor(symbol))
            return {};
        tiles.push_back(*game.tileFor(symbol));
    }
    return tiles;
}

} // namespace

std::vector<Tile> tilesNamed(const Game& game, std::string_view name)
{
    const std::string plain = asEntityName(name);
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        if (asEntityName(game.info().tiles[tile].name) == plain)
            return {tile};
    }
    if (plain == "solid" || plain == "wall")
        return {game.firstTile(TileKind::Solid)};
    if (plain == "empty" || plain == "floor")
        return {game.firstTile(TileKind::Floor)};
    if (plain == "target")
        return tilesNamed(game, "goal");
    for (const CountRule& rule : game.countRules(game.info().defaultSize)) {
        if (asEntityName(rule.group.singular) == plain)
            return rule.group.tiles;
    }
    return name.size() == 1 ? tilesSpelt(game, name) : std::vector<Tile>();
}

std::string entityNameOf(const Game& game, Tile tile)
{
    return asEntityName(game.info().tiles[tile].name);
}

TileMapping::TileMapping(const Program& program, const Game& game, const std::vector<std::string>& choices)
    : m_tilesByValue(program.valueCount(), {game.firstTile(TileKind::Floor)})
    , m_valueByTile(game.tileCount(), Foreign)
{
    const std::vector<std::string> names = program.entityNames();
    const std::span<std::vector<Tile>> entities = std::span(m_tilesByValue).subspan(FirstEntity);
    std::ranges::transform(names, entities.begin(),
                           [&](const std::string& name) { return tilesNamed(game, name); });
    const auto choose = [&](std::string_view name,
                            std::string_view characters) -> std::optional<std::string> {
        const auto entity = std::ranges::find(names, name);
        if (entity == names.end())
            return unknownName("entity", name, names);
        auto& tiles = entities[entity - names.begin()];
        tiles = tilesSpelt(game, characters);
        if (tiles.empty())
            return fmt::format("\"{}\" is not one or more tiles of {}, which has {}", characters, game.name(),
                               legendOf(game));
        return std::nullopt;
    };
    for (const JsonValue& own : program.tiles) {
        const bool replaced = std::ranges::any_of(
            choices, [&](const std::string& choice) { return choice.starts_with(own.key + "="); });
        if (const auto problem = replaced ? std::nullopt : choose(own.key, own.text))
            throw program.errorAt(own.offset, own.length, singleLine("tiles: " + *problem));
    }
    for (const std::string_view choice : choices) {
        const size_t equals = choice.find('=');
        if (const auto problem = equals == std::string_view::npos
                                     ? "expected ENTITY=CHARACTERS"
                                     : choose(choice.substr(0, equals), choice.substr(equals + 1)))
            throw InputError("\"{}\": {}", choice, *problem);
    }
    for (size_t entity = 0; entity < entities.size(); ++entity) {
        const JsonValue& source = program.entities[entity];
        if (entities[entity].empty()) {
            throw program.errorAt(
                source.offset, source.length,
                singleLine(fmt::format(
                    R"({0} has no tile called "{1}"; choose one with "tiles": {{"{1}": "{2}"}}. Its tiles are: {3})",
                    game.name(), source.text, game.info().tiles.front().text(), legendOf(game))));
        }
        for (const Tile tile : entities[entity])
            m_valueByTile[tile] = m_valueByTile[tile] == Foreign ? static_cast<Value>(FirstEntity + entity)
                                                                 : m_valueByTile[tile];
    }
}

Map TileMapping::mapOf(const Sketch& sketch) const
{
    Map map(sketch.size());
    for (int i = 0; i < map.area(); ++i)
        map[i] = sketch.isLocked(i) ? m_valueByTile[sketch.level[i]] : Value{Undefined};
    return map;
}

void TileMapping::translate(const Map& map, Level& level, Random* random) const
{
    for (int i = 0; i < map.area(); ++i) {
        const std::vector<Tile>& tiles = m_tilesByValue[map[i]];
        level[i] = random == nullptr || tiles.size() == 1 ? tiles.front() : random->pick(tiles);
    }
}

} // namespace tilewright::marahel
