#include "core/formats/ldtk/autorules.h"

#include "core/formats/ldtk/chance.h"

#include <algorithm>
#include <set>

namespace tilewright::ldtk {
namespace {

/// In a pattern, a group of values is its uid plus one, times this.
constexpr std::int64_t groupFactor = 1000;
constexpr std::int64_t anyValue = 1'000'001;
constexpr int furthestShift = 100'000;

std::set<std::string> textsIn(const JsonValue* value)
{
    std::set<std::string> texts;
    if (value != nullptr && value->kind == JsonValue::Kind::String)
        texts.insert(value->text);
    for (const JsonValue& item : value == nullptr ? std::span<const JsonValue>() : value->items)
        texts.insert(item.text);
    return texts;
}

bool isInForce(const JsonFields& fields, const JsonValue& group, const JsonValue& definition,
               const SourceLevel& level, const SourceLayer& layer)
{
    const bool isActive = fields.flag(group, "active", true);
    const std::set<std::string> required = textsIn(group.find("requiredBiomeValues"));
    const std::string biomeField = fields.text(definition, "biomeFieldUid");
    for (const JsonValue& field : level.fields().objects(*level.json, "fieldInstances")) {
        if (!isActive || required.empty() || level.fields().text(field, "defUid") != biomeField)
            continue;
        const std::set<std::string> biomes = textsIn(field.find("__value"));
        const auto isThere = [&biomes](const std::string& biome) { return biomes.contains(biome); };
        return fields.text(group, "biomeRequirementMode") == "1" ? std::ranges::all_of(required, isThere)
                                                                 : std::ranges::any_of(required, isThere);
    }
    const JsonValue* chosen = layer.json->find("optionalRules");
    return (isActive && !fields.flag(group, "isOptional", false)) ||
           (chosen != nullptr &&
            std::ranges::count(chosen->numbers, fields.integer(group, "uid", 0, furthest, 0)) > 0);
}

/// Before LDtk 1.5, a rule had one list: of single tiles to choose from, or of the tiles of one stamp.
std::vector<std::vector<int>> tileListsOf(const JsonValue& rule, bool isStamp)
{
    const auto asIds = [](const JsonValue& list) {
        std::vector<int> ids(list.numbers.size());
        std::ranges::transform(list.numbers, ids.begin(), [](std::int64_t id) {
            return static_cast<int>(std::clamp<std::int64_t>(id, 0, furthest));
        });
        return ids;
    };
    std::vector<std::vector<int>> lists;
    if (const JsonValue* rects = rule.find("tileRectsIds")) {
        std::ranges::transform(rects->items, std::back_inserter(lists), asIds);
    } else if (const JsonValue* old = rule.find("tileIds"); old != nullptr && isStamp) {
        lists.push_back(asIds(*old));
    } else if (old != nullptr) {
        for (const int id : asIds(*old))
            lists.push_back({id});
    }
    return lists;
}

int signOf(int flips, int bit)
{
    return (flips & bit) != 0 ? -1 : 1;
}

} // namespace

AutoRules::AutoRules(const Definitions& definitions, const SourceLevel& level, const SourceLayer& layer)
    : m_tileset(layer.tileset)
    , m_gridSize(layer.gridSize)
{
    const JsonFields& fields = definitions.fields();
    if (layer.definition == nullptr || m_tileset == nullptr ||
        (layer.type != "IntGrid" && layer.type != "AutoLayer"))
        return;
    const JsonValue& definition = *layer.definition;
    m_seed = level.fields().integer(*layer.json, "seed", -furthest * 100, furthest * 100, 0);
    m_sourceLayer = fields.integer(definition, layer.type == "IntGrid" ? "uid" : "autoSourceLayerDefUid", -1,
                                   furthest, -1);
    const JsonValue* source = definitions.layer(m_sourceLayer);
    if (source == nullptr)
        return;
    for (const JsonValue& value : fields.objects(*source, "intGridValues"))
        m_groups[fields.integer(value, "value", 0, furthest, 0)] =
            (fields.integer(value, "groupUid", 0, furthest, 0) + 1) * groupFactor;
    for (const JsonValue& group : fields.objects(definition, "autoRuleGroups")) {
        for (const JsonValue& rule : isInForce(fields, group, definition, level, layer)
                                         ? fields.objects(group, "rules")
                                         : std::span<const JsonValue>()) {
            if (fields.flag(rule, "active", true))
                m_rules.push_back(readRule(fields, rule, definition));
            m_reach = std::max(m_reach, fields.integer(rule, "size", 1, furthest, 1) / 2);
        }
    }
}

AutoRules::Rule AutoRules::readRule(const JsonFields& fields, const JsonValue& json,
                                    const JsonValue& layer) const
{
    constexpr int widestPattern = 15;
    constexpr int mostOctaves = 16;

    const auto pair = [&](const char* x, const char* y, int least = -furthestShift) {
        return Cell{fields.integer(json, x, least, furthestShift, std::max(0, least)),
                    fields.integer(json, y, least, furthestShift, std::max(0, least))};
    };
    const auto share = [&](const char* key) {
        return json.find(key) == nullptr ? 1 : fields.number(json, key);
    };
    const std::string checker = fields.text(json, "checker");
    Rule rule{.uid = fields.integer(json, "uid", 0, furthest),
              .flips = {fields.flag(json, "flipX", false), fields.flag(json, "flipY", false)},
              .chance = share("chance"),
              .alpha = share("alpha"),
              .isLast = fields.flag(json, "breakOnMatch", false),
              .period = pair("xModulo", "yModulo", 1),
              .phase = pair("xOffset", "yOffset"),
              .checker = checker == "Horizontal" ? Rule::Checker::Horizontal
                         : checker == "Vertical" ? Rule::Checker::Vertical
                                                 : Rule::Checker::None,
              .shift = pair("tileXOffset", "tileYOffset"),
              .leastJitter = pair("tileRandomXMin", "tileRandomYMin"),
              .mostJitter = pair("tileRandomXMax", "tileRandomYMax")};
    if (json.find("outOfBoundsValue") != nullptr)
        rule.outside = fields.integer(json, "outOfBoundsValue", 0, furthest);
    if (fields.flag(json, "perlinActive", false)) {
        rule.noiseOctaves =
            std::clamp(static_cast<int>(fields.number(json, "perlinOctaves")), 1, mostOctaves);
        rule.noiseSeed = static_cast<int>(fields.number(json, "perlinSeed"));
        rule.noiseScale = std::clamp(fields.number(json, "perlinScale"), 0.0, 10.0);
    }
    const int size = fields.integer(json, "size", 1, widestPattern);
    const std::span<const std::int64_t> pattern = fields.numbers(json, "pattern");
    for (int i = 0; i < size * size && i < std::ssize(pattern); ++i) {
        if (pattern[i] != 0)
            rule.conditions.push_back(
                {{i % size - size / 2, i / size - size / 2}, std::clamp(pattern[i], -anyValue, anyValue)});
    }
    const bool isStamp = fields.text(json, "tileMode") == "Stamp";
    for (const std::vector<int>& ids : tileListsOf(json, isStamp)) {
        std::vector<MapSpot> places;
        places.reserve(ids.size());
        for (const int id : ids)
            places.push_back({1.0 * m_tileset->placeOf(id).x, 1.0 * m_tileset->placeOf(id).y});
        const MapBox stamp = places.empty() ? MapBox() : boxAround(places);
        const auto pixels = [&](double fromCorner, double length, const char* pivot, const char* layerPivot) {
            return isStamp ? cellNumber((fromCorner - fields.number(json, pivot) * length +
                                         fields.number(layer, layerPivot)) *
                                        m_gridSize)
                           : 0;
        };
        auto& tiles = rule.choices.emplace_back();
        for (size_t i = 0; i < ids.size(); ++i)
            tiles.emplace_back(ids[i],
                               Cell{pixels(places[i].x - stamp.left, stamp.width, "pivotX", "tilePivotX"),
                                    pixels(places[i].y - stamp.top, stamp.height, "pivotY", "tilePivotY")});
    }
    return rule;
}

bool AutoRules::lacksNoise() const
{
    return !hasNoise() &&
           std::ranges::any_of(m_rules, [](const Rule& rule) { return rule.noiseOctaves > 0; });
}

int AutoRules::rankOf(int rule) const
{
    return static_cast<int>(m_rules.end() - std::ranges::find(m_rules, rule, &Rule::uid));
}

bool AutoRules::appliesAt(const Rule& rule, Cell cell) const
{
    // In a checker, every other row or column is one cell further on.
    const int column = rule.checker == Rule::Checker::Horizontal ? cell.x + cell.y / rule.period.y % 2
                                                                 : cell.x - rule.phase.x;
    const int row =
        rule.checker == Rule::Checker::Vertical ? cell.y + cell.x / rule.period.x % 2 : cell.y - rule.phase.y;
    return !rule.choices.empty() && column % rule.period.x == 0 && row % rule.period.y == 0 &&
           drawAt(m_seed + rule.uid, cell, 100) < rule.chance * 100;
}

bool AutoRules::fits(const Rule& rule, const Values& values, Cell cell, int flips) const
{
    return std::ranges::all_of(rule.conditions, [&](const Rule::Condition& condition) {
        const Cell other =
            cell + Cell{condition.offset.x * signOf(flips, 1), condition.offset.y * signOf(flips, 2)};
        const std::optional<std::uint32_t> value = values.contains(other) ? values[other] : rule.outside;
        if (!value)
            return false;
        const std::int64_t wanted = std::abs(condition.wanted);
        const auto group = wanted < groupFactor ? m_groups.end() : m_groups.find(*value);
        const bool isSo = wanted == anyValue     ? *value != 0
                          : wanted < groupFactor ? *value == wanted
                                                 : group != m_groups.end() && group->second == wanted;
        return isSo == (condition.wanted > 0);
    });
}

void AutoRules::addTiles(const Rule& rule, const Values& values, Cell cell, int flips,
                         std::vector<AutoTile>& tiles) const
{
    const std::int64_t seed = m_seed + rule.uid;
    const auto jitter = [cell](std::int64_t from, int least, int most) {
        return most < least ? least : least + drawAt(from, cell, most - least + 1);
    };
    const Cell shift = rule.shift + Cell{jitter(seed + flips, rule.leastJitter.x, rule.mostJitter.x),
                                         jitter(seed + 1, rule.leastJitter.y, rule.mostJitter.y)};
    for (const auto& [id, offset] :
         rule.choices[drawAt(seed + flips, cell, static_cast<int>(rule.choices.size()))]) {
        const Cell position{cellNumber(1.0 * cell.x * m_gridSize) + (offset.x + shift.x) * signOf(flips, 1),
                            cellNumber(1.0 * cell.y * m_gridSize) + (offset.y + shift.y) * signOf(flips, 2)};
        tiles.push_back({position, id, flips, rule.alpha, rule.uid, values.indexOf(cell)});
    }
}

std::vector<AutoTile> AutoRules::tilesAt(const Values& values, Cell cell) const
{
    std::vector<AutoTile> all;
    for (const Rule& rule : m_rules) {
        std::vector<AutoTile> own;
        const int allowed = (rule.flips.horizontal ? 1 : 0) | (rule.flips.vertical ? 2 : 0);
        for (int flips = 0; flips <= allowed && (own.empty() || !rule.isLast); ++flips) {
            if ((flips & ~allowed) == 0 && fits(rule, values, cell, flips) && appliesAt(rule, cell))
                addTiles(rule, values, cell, flips, own);
        }
        if (own.empty() ||
            (rule.noiseOctaves > 0 &&
             noiseAt(m_seed + rule.noiseSeed, {cell.x * rule.noiseScale, cell.y * rule.noiseScale},
                     rule.noiseOctaves) < 0))
            continue;
        all.insert(all.begin(), own.begin(), own.end());
        // Nothing is kept that an opaque tile would hide.
        const bool isInPlace =
            rule.shift == Cell() && rule.leastJitter == Cell() && rule.mostJitter == Cell();
        if (rule.isLast ||
            (isInPlace && rule.alpha >= 1 &&
             std::ranges::any_of(own, [this](const AutoTile& tile) { return m_tileset->isOpaque(tile.id); })))
            break;
    }
    return all;
}

} // namespace tilewright::ldtk
