#include "core/formats/ldtk/editedlevel.h"

#include <algorithm>

namespace tilewright::ldtk {

bool EditedLevel::paints(int layer) const
{
    return std::ranges::count(m_edit.paints, layer, &MapChanges::Paint::layer) > 0;
}

Grid<std::uint32_t> EditedLevel::codesOn(int layer) const
{
    Grid<std::uint32_t> codes = m_level.codesOn(m_level.layers[layer]);
    for (const MapChanges::Paint& paint : m_edit.paints) {
        if (const Cell cell = paint.cell - m_level.layers[layer].shiftOn(m_level.gridSize);
            paint.layer == layer && codes.contains(cell))
            codes[cell] = paint.code;
    }
    return codes;
}

std::optional<int> EditedLevel::layerDefinedBy(int uid) const
{
    const JsonValue* definition = m_source.definitions.layer(uid);
    const auto found = std::ranges::find(m_level.layers, definition, &SourceLayer::definition);
    return definition == nullptr || found == m_level.layers.end()
               ? std::nullopt
               : std::optional(static_cast<int>(found - m_level.layers.begin()));
}

EditedLevel::Tiles EditedLevel::storedTiles(const SourceLayer& layer, const char* key) const
{
    const JsonFields& fields = m_level.fields();
    Tiles tiles;
    for (const JsonValue& json : fields.objects(*layer.json, key)) {
        const MapSpot at = pairAt(fields, json, "px").value_or(MapSpot());
        const JsonValue* origin = json.find("d");
        const auto part = [origin](size_t i) {
            return origin == nullptr || origin->numbers.size() < 2 ? -1
                                                                   : static_cast<int>(origin->numbers[i]);
        };
        tiles.list.push_back({{{cellNumber(at.x), cellNumber(at.y)},
                               fields.integer(json, "t", 0, furthest, 0),
                               fields.integer(json, "f", 0, 3, 0),
                               json.find("a") == nullptr ? 1 : fields.number(json, "a"),
                               part(0),
                               part(1)},
                              &json});
    }
    return tiles;
}

EditedLevel::Tiles EditedLevel::paintedTiles(int index) const
{
    const SourceLayer& layer = m_level.layers[index];
    Tiles tiles = storedTiles(layer, "gridTiles");
    if (!paints(index))
        return tiles;
    const Grid<std::uint32_t> before = m_level.codesOn(layer);
    const Grid<std::uint32_t> after = codesOn(index);
    std::erase_if(tiles.list, [&](const LayerTile& each) {
        const Cell cell{each.tile.position.x / layer.gridSize, each.tile.position.y / layer.gridSize};
        return before.valueOr(cell, 0) != after.valueOr(cell, 0);
    });
    for (int i = 0; i < after.area(); ++i) {
        const auto [id, flips] = tileOfCode(after[i]);
        const Cell cell = after.cellAt(i);
        if (after[i] != before[i] && after[i] != 0)
            tiles.list.push_back({{.position = {cellNumber(1.0 * cell.x * layer.gridSize),
                                                cellNumber(1.0 * cell.y * layer.gridSize)},
                                   .id = id,
                                   .flips = flips,
                                   .cell = i}});
    }
    tiles.isChanged = true;
    return tiles;
}

EditedLevel::Tiles EditedLevel::tilesOn(int index) const
{
    const SourceLayer& layer = m_level.layers[index];
    if (layer.type == "Tiles")
        return paintedTiles(index);
    Tiles tiles = storedTiles(layer, "autoLayerTiles");
    if (m_edit.paints.empty())
        return tiles;
    const AutoRules rules(m_source.definitions, m_level, layer);
    const auto source = rules.empty() ? std::nullopt : layerDefinedBy(rules.sourceLayer());
    if (!source || m_level.layers[*source].type != "IntGrid")
        return tiles;
    const Grid<std::uint32_t> before = m_level.codesOn(m_level.layers[*source]);
    const Grid<std::uint32_t> after = codesOn(*source);

    // Another layer's tiles may keep this one's off their cells.
    auto rival = layerDefinedBy(m_source.project.fields.integer(
        *layer.definition, "autoTilesKilledByOtherLayerUid", -1, furthest, -1));
    rival = rival && m_level.layers[*rival].type == "Tiles" ? rival : std::nullopt;
    const Grid<std::uint32_t> takenBefore =
        rival ? m_level.codesOn(m_level.layers[*rival]) : Grid<std::uint32_t>();
    const Grid<std::uint32_t> takenAfter = rival ? codesOn(*rival) : Grid<std::uint32_t>();

    Grid<std::uint8_t> isNear(after.size());
    const int reach = rules.reach();
    for (int i = 0; i < after.area(); ++i) {
        const Cell cell = after.cellAt(i);
        if (before[i] == after[i] && takenBefore.valueOr(cell, 0) == takenAfter.valueOr(cell, 0))
            continue;
        for (const Cell near : CellBlock{cell - Cell{reach, reach}, {2 * reach + 1, 2 * reach + 1}}
                                   .clippedTo(after.size())
                                   .cells())
            isNear[near] = 1;
    }
    std::set<int> redone;
    std::vector<LayerTile> added;
    for (const Cell cell : isNear.find(1)) {
        const auto tilesFor = [&](const auto& values, const auto& taken) {
            return taken.valueOr(cell, 0) != 0 ? std::vector<AutoTile>() : rules.tilesAt(values, cell);
        };
        const std::vector<AutoTile> now = tilesFor(after, takenAfter);
        if (now == tilesFor(before, takenBefore))
            continue;
        redone.insert(after.indexOf(cell));
        for (const AutoTile& tile : now)
            added.push_back({tile});
    }
    if (redone.empty())
        return tiles;
    std::erase_if(tiles.list, [&redone](const LayerTile& each) { return redone.contains(each.tile.cell); });
    const auto order = [&rules](const LayerTile& each) {
        return std::pair(rules.rankOf(each.tile.rule), each.tile.cell);
    };
    std::ranges::stable_sort(added, {}, order);
    Tiles merged{{}, true, rules.lacksNoise()};
    auto next = added.begin();
    for (const LayerTile& kept : tiles.list) {
        for (const auto place = order(kept); next != added.end() && order(*next) < place; ++next)
            merged.list.push_back(*next);
        merged.list.push_back(kept);
    }
    merged.list.insert(merged.list.end(), next, added.end());
    return merged;
}

} // namespace tilewright::ldtk
