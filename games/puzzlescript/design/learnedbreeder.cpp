#include "games/puzzlescript/design/learnedbreeder.h"

#include "core/transposing.h"
#include "games/puzzlescript/design/seams.h"

#include <cmath>

namespace tilewright::puzzlescript {
namespace {

constexpr std::array editKinds{&LevelEditor::movePiece,    &LevelEditor::moveCluster,
                               &LevelEditor::swapCells,    &LevelEditor::addPiece,
                               &LevelEditor::removePiece,  &LevelEditor::spreadTerrain,
                               &LevelEditor::graftTerrain, &LevelEditor::shiftSeam};
constexpr std::array usualEdits{5.0, 1.5, 0.8, 0.7, 0.7, 3.0, 1.0, 0.7};
constexpr std::array simplifyingEdits{1.0, 0.3, 0.0, 0.0, 4.0, 1.0, 1.0, 0.0};

} // namespace

LearnedBreeder::LearnedBreeder(const Habits& habits, const std::vector<double>& odds, const Sketch& sketch,
                               TileMask forbidden, Random& random)
    : m_habits(habits)
    , m_odds(odds)
    , m_sketch(sketch)
    , m_forbidden(forbidden)
    , m_random(random)
    , m_editor(habits, sketch.locks, forbidden, random)
{}

Level LearnedBreeder::fresh()
{
    // A search keeps to one model for a while, or every search would end with the easiest.
    constexpr int triesOfModel = 30;
    if (m_made++ % triesOfModel == 0)
        m_model = m_random.weighted(m_odds);
    Level level = fitted(turned(m_habits.models()[m_model].level));
    // Some games bear any shuffle, and in others one change too many leaves no solution.
    const double mostEdits = 4 + std::sqrt(level.area()) * 2;
    for (auto edits = 1 + static_cast<int>(mostEdits * std::pow(m_random.uniform(), 3)); edits > 0; --edits)
        level = edited(std::move(level), usualEdits);
    return level;
}

/// Mirrored or turned, unless that looks wrong, as it does where things have a top or a front.
Level LearnedBreeder::turned(const Level& model)
{
    Level level = model.flipped({m_random.chance(0.5), m_random.chance(0.3)});
    const Size across{level.height(), level.width()};
    if (sizeDistance(across, m_sketch.size()) <= sizeDistance(level.size(), m_sketch.size()) &&
        m_random.chance(0.4))
        level = transposed(level);
    const Rooms rooms(m_habits.tiles(), model);
    bool hasOrnaments = false;
    for (const Cell cell : model.where([this](Tile tile) { return !m_habits.tiles().isBare(tile); }))
        hasOrnaments = hasOrnaments || rooms[cell] != Rooms::Part::Arena || rooms.isFrame(cell);
    return hasOrnaments || m_habits.looks().oddnessOf(level) > m_habits.looks().oddnessOf(model) + 1 ? model
                                                                                                     : level;
}

Level LearnedBreeder::fitted(const Level& model)
{
    const TileSet& tiles = m_habits.tiles();
    Level level = resized(model, m_sketch.size(), tiles, m_habits.looks(), m_random);
    for (const Cell cell : level.where([this](Tile tile) { return holds(m_forbidden, tile); })) {
        const Tile ground = tiles.makeupOf(level[cell]).ground;
        level[cell] = holds(m_forbidden, ground) ? TileSet::floor : ground;
    }
    level = m_sketch.enforce(std::move(level));

    std::vector<int> wanted = tiles.stockOf(model);
    Level locked(level.size(), TileSet::floor);
    const std::vector<int> kept = tiles.stockOf(m_sketch.enforce(std::move(locked)));
    for (TileSet::Piece piece = 0; piece < std::ssize(kept); ++piece) {
        for (const TileSet::Piece partner : m_habits.stock().partnersOf(piece))
            wanted[partner] = std::max(wanted[partner], kept[piece]);
    }
    m_editor.restock(level, wanted);
    m_editor.wallUpPockets(level);
    return level;
}

Level LearnedBreeder::varied(Level level)
{
    do {
        level = edited(std::move(level), usualEdits);
    } while (m_random.chance(0.25));
    return level;
}

Level LearnedBreeder::mended(const CheckedLevel& broken)
{
    return edited(broken.level, broken.analysis.verdict == Verdict::Unknown ? simplifyingEdits : usualEdits);
}

/// Solving costs far more than editing, so an edit that looks wrong is tried again at once.
Level LearnedBreeder::edited(Level level, const Weights& weights)
{
    constexpr int attempts = 12;
    const auto uglinessOf = [this](const Level& each) {
        return m_habits.looks().oddnessOf(each) + 0.5 * m_habits.looks().roughnessOf(each);
    };
    const double before = uglinessOf(level);
    for (int i = 0; i < attempts; ++i) {
        Level next = level;
        (m_editor.*editKinds[m_random.weighted(weights)])(next);
        if (next == level)
            continue;
        m_editor.wallUpPockets(next);
        if (uglinessOf(next) <= before + m_random.uniform(0, 0.6))
            return next;
    }
    return level;
}

} // namespace tilewright::puzzlescript
