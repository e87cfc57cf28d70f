#include "core/formats/foreign/tilestacks.h"

#include "core/formats/foreign/guessing.h"
#include "core/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace tilewright {
namespace {

/// Games name a tile of several things after them all, as in "Crate on goal" or "Target and Crate".
std::set<std::string> ingredientsOf(const TileInfo& tile)
{
    static const QRegularExpression link(" (?:on|and|in|with|over)(?: an?| the)? ");
    std::set<std::string> ingredients;
    for (const QString& part : QString::fromStdString(lowerCase(tile.name)).split(link))
        ingredients.insert(part.toStdString());
    return ingredients;
}

} // namespace

TileStacks::TileStacks(const Game& game) : m_blank(blankTileOf(game))
{
    const GameInfo& info = game.info();
    TileMask unique = 0;
    for (const CountRule& rule : game.countRules(info.defaultSize))
        unique |= rule.most == 1 ? maskOfEach(rule.group.tiles) : 0;
    const TileMask areas = info.layout ? info.layout->barriers | info.layout->targets | info.layout->ladders |
                                             info.layout->extras
                                       : 0;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        const TileInfo& each = info.tiles[tile];
        m_kinds.push_back(each.kind);
        m_isOneThing.push_back(isPiece(tile) &&
                               (holds(unique, tile) || (!holds(areas, tile) && !namesAnArea(each.name))));
        m_byIngredients.try_emplace(m_ingredients.emplace_back(ingredientsOf(each)), tile);
    }
}

Tile TileStacks::stacked(Tile under, Tile top) const
{
    if (under == m_blank || under == top || top == m_blank)
        return top == m_blank ? under : top;
    Ingredients both = m_ingredients[under];
    both.insert(m_ingredients[top].begin(), m_ingredients[top].end());
    if (const auto found = m_byIngredients.find(both); found != m_byIngredients.end())
        return found->second;
    return m_kinds[top] == TileKind::Floor && m_kinds[under] != TileKind::Floor ? under : top;
}

bool TileStacks::includes(Tile whole, Tile part) const
{
    return std::ranges::includes(m_ingredients[whole], m_ingredients[part]);
}

std::vector<Tile> TileStacks::partsOf(Tile tile) const
{
    std::vector<Tile> parts;
    for (const std::string& ingredient : m_ingredients[tile]) {
        const auto found = m_byIngredients.find({ingredient});
        if (found == m_byIngredients.end() || found->second == tile)
            return {};
        if (found->second != m_blank)
            parts.push_back(found->second);
    }
    return parts.size() > 1 ? parts : std::vector<Tile>();
}

} // namespace tilewright
