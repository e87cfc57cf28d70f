#include "core/formats/tiled/mapsyntax.h"
#include "core/formats/tiled/tileddocument.h"
#include "core/text.h"

#include <algorithm>

namespace tilewright::tiled {
namespace {

/// One more than any id of the things in such lists, and no less than the map says.
std::int64_t nextIdIn(const JsonValue& owner, std::string_view list)
{
    std::int64_t next = 1;
    for (const char* key : {"layers", "objects"}) {
        const JsonValue* items = owner.find(key);
        for (const JsonValue& item : items == nullptr ? std::span<const JsonValue>() : items->items) {
            const JsonValue* id = key == list ? item.find("id") : nullptr;
            next = std::max({next, nextIdIn(item, list),
                             id == nullptr ? 0 : std::int64_t{parseNumber<int>(id->text).value_or(0)} + 1});
        }
    }
    return next;
}

int floorTo(int coordinate, int step)
{
    return coordinate - (coordinate % step + step) % step;
}

/// Spells the edits of a map's levels as changes to its text.
class MapEditor
{
public:
    MapEditor(const TiledSource& source, const ForeignFile& file)
        : m_source(source)
        , m_file(file)
        , m_syntax(syntaxOf(source.isXml() ? Dialect::Xml : Dialect::Json))
        , m_edits(source.text)
    {}

    void edit(int index, const MapChanges& edit)
    {
        const ForeignLevel& level = m_file.levels()[index];
        for (const SourceLayer& layer : m_source.layers[index]) {
            if (layer.index && level.layers[*layer.index].holdsObjects)
                editObjects(level, layer, edit);
            else if (layer.index)
                editTiles(level, layer, edit);
        }
        if (const std::vector<std::string> homeless = newcomersOn(level, {}, edit); !homeless.empty()) {
            const std::array<Field, 2> fields{takeId("nextlayerid", "layers"), {"name", "Objects", true}};
            m_syntax.rewriteList(m_edits, m_source.map, "layers", {},
                                 {m_syntax.newObjectLayer(fields, homeless)});
        }
    }

    std::string finish()
    {
        for (const auto& [key, next] : m_nextIds)
            m_syntax.set(m_edits, m_source.map, {key, std::to_string(next)});
        return m_edits.result();
    }

private:
    Field takeId(const char* counter, const char* list)
    {
        const auto [next, isNew] = m_nextIds.try_emplace(counter);
        if (isNew)
            next->second =
                std::max(nextIdIn(m_source.map, list),
                         m_source.fields.whole(m_source.map, counter, 0, std::numeric_limits<int>::max(), 1));
        return {"id", std::to_string(next->second++)};
    }

    Field newObjectId() { return takeId("nextobjectid", "objects"); }

    void editTiles(const ForeignLevel& level, const SourceLayer& layer, const MapChanges& edit)
    {
        std::map<const SourceLayer::Part*, Grid<GlobalId>> changed;
        std::vector<std::pair<CellBlock, Grid<GlobalId>>> chunks;
        const auto holds = [](const CellBlock& block, Cell cell) {
            return block.size.contains(cell - block.corner);
        };
        for (const MapChanges::Paint& paint : edit.paints) {
            if (paint.layer != layer.index)
                continue;
            const Cell cell = level.origin + paint.cell;
            if (const auto part = std::ranges::find_if(
                    layer.parts, [&](const SourceLayer::Part& each) { return holds(each.block, cell); });
                part != layer.parts.end()) {
                const auto [cells, isNew] = changed.try_emplace(&*part);
                if (isNew)
                    cells->second = {part->block.size, decodeCells(m_source.fields, *layer.json,
                                                                   *part->holder, part->block.size.area())};
                cells->second[cell - part->block.corner] = paint.code;
            } else if (layer.json->find("data") == nullptr) {
                auto chunk =
                    std::ranges::find_if(chunks, [&](const auto& each) { return holds(each.first, cell); });
                if (chunk == chunks.end()) {
                    const CellBlock block = chunkFor(layer, cell);
                    chunk = chunks.emplace(chunk, block, Grid<GlobalId>(block.size));
                }
                chunk->second[cell - chunk->first.corner] = paint.code;
            }
        }
        for (const auto& [part, cells] : changed)
            m_syntax.setCells(m_edits, *layer.json, *part->holder, cells.cells());
        std::vector<std::string> added;
        for (const auto& [block, cells] : chunks) {
            const Cell corner = block.corner - m_source.shiftOf(layer);
            const std::array<Field, 4> fields{{{"x", std::to_string(corner.x)},
                                               {"y", std::to_string(corner.y)},
                                               {"width", std::to_string(block.size.width)},
                                               {"height", std::to_string(block.size.height)}}};
            added.push_back(m_syntax.newChunk(*layer.json, fields, cells));
        }
        m_syntax.rewriteList(m_edits, *layer.json, "chunks", {}, added);
    }

    /// Of the size that the layer's others have, unless it would cover a part of one.
    CellBlock chunkFor(const SourceLayer& layer, Cell cell) const
    {
        constexpr int usualSide = 16;
        const Size size = layer.parts.empty() ? Size{usualSide, usualSide} : layer.parts.front().block.size;
        const Cell shift = m_source.shiftOf(layer);
        const CellBlock block{
            shift + Cell{floorTo(cell.x - shift.x, size.width), floorTo(cell.y - shift.y, size.height)},
            size};
        const bool overlaps = std::ranges::any_of(layer.parts, [&block](const SourceLayer::Part& part) {
            return CellBlock{part.block.corner - block.corner, part.block.size}.clippedTo(block.size).area() >
                   0;
        });
        return overlaps ? CellBlock{cell, {1, 1}} : block;
    }

    static std::vector<Field> geometryOf(const MapObject& object)
    {
        return {{"x", spellNumber(object.position.x)},
                {"y", spellNumber(object.position.y)},
                {"width", spellNumber(object.width)},
                {"height", spellNumber(object.height)},
                {"rotation", spellNumber(object.degrees)}};
    }

    /// Tiled 1.9 alone calls it the class.
    const char* typeKey() const
    {
        return m_source.fields.text(m_source.map, "version") == "1.9" ? "class" : "type";
    }

    std::string plainObject(const MapObject& object, Field id, GlobalId tile, const JsonValue* model) const
    {
        std::vector<Field> fields{std::move(id),
                                  {"name", object.name, true},
                                  {typeKey(), object.type, true},
                                  {"gid", tile == 0 ? "" : std::to_string(tile)}};
        std::erase_if(fields, [](const Field& field) { return field.value.empty(); });
        const std::vector<Field> geometry = geometryOf(object);
        fields.insert(fields.end(), geometry.begin(), geometry.end() - 1);
        return m_syntax.newObject(m_source.text, fields, model);
    }

    std::string placedObject(const SourceLayer::Object& object, const MapObject& placed, bool isCopy,
                             bool isReshaped)
    {
        if (isReshaped && object.read.shape != MapObject::Shape::Rectangle)
            return plainObject(placed,
                               isCopy ? newObjectId() : Field{"id", m_source.fields.text(*object.json, "id")},
                               0, object.json);
        TextEdits copy(m_source.text, spanOf(*object.json));
        if (isCopy)
            m_syntax.set(copy, *object.json, newObjectId());
        const std::vector<Field> before = geometryOf(object.read);
        const std::vector<Field> after = geometryOf(placed);
        for (size_t i = 0; i < after.size(); ++i) {
            if (after[i].value != before[i].value)
                m_syntax.set(copy, *object.json, after[i]);
        }
        return copy.result();
    }

    std::vector<std::string> newcomersOn(const ForeignLevel& level, const SourceLayer& layer,
                                         const MapChanges& edit)
    {
        std::vector<std::string> texts;
        for (const MapChanges::Newcomer& newcomer : edit.newcomers) {
            if (newcomer.layer == layer.index)
                texts.push_back(plainObject(m_source.made(m_file, level, layer, newcomer), newObjectId(),
                                            newcomer.tile ? m_file.tiles()[*newcomer.tile].code : 0,
                                            nullptr));
        }
        return texts;
    }

    void editObjects(const ForeignLevel& level, const SourceLayer& layer, const MapChanges& edit)
    {
        std::map<const JsonValue*, std::vector<std::string>> replaced;
        for (const SourceLayer::Object& object : layer.objects) {
            const auto placements = object.index ? edit.objects.find(*object.index) : edit.objects.end();
            if (placements == edit.objects.end())
                continue;
            std::vector<std::string>& texts = replaced[object.json];
            for (const MapChanges::Placement& placement : placements->second)
                texts.push_back(placedObject(object, m_source.placed(level, layer, object.read, placement),
                                             !texts.empty(), placement.box.has_value()));
        }
        m_syntax.rewriteList(m_edits, *layer.json, "objects", replaced, newcomersOn(level, layer, edit));
    }

    const TiledSource& m_source;
    const ForeignFile& m_file;
    const MapSyntax& m_syntax;
    TextEdits m_edits;
    std::map<std::string, std::int64_t> m_nextIds;
};

} // namespace

std::map<std::string, std::string> TiledDocument::edited(const std::map<int, MapChanges>& edits,
                                                         std::vector<std::string>& /*notices*/) const
{
    MapEditor editor(m_source, file());
    for (const auto& [level, edit] : edits)
        editor.edit(level, edit);
    return {{"", editor.finish()}};
}

} // namespace tilewright::tiled
