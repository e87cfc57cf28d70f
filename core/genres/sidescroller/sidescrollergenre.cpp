#include "core/genres/sidescroller/sidescrollergenre.h"

#include "core/genres/frame.h"
#include "core/genres/sidescroller/stretches.h"
#include "core/pipeline/repairsearch.h"

#include <numeric>

namespace tilewright {
namespace {

int differingRows(const Level& level, int a, int b)
{
    int count = 0;
    for (int y = 0; y < level.height(); ++y)
        count += level[Cell{a, y}] != level[Cell{b, y}] ? 1 : 0;
    return count;
}

/// The source's columns with stretches repeated or dropped, cut where the columns on both sides are alike.
/// The two ends stay as they are.
std::vector<int> splicedColumns(const Level& source, int width, Random& random)
{
    constexpr int seamsTried = 12;
    constexpr int longestStretch = 48;

    std::vector<int> columns(source.width());
    std::iota(columns.begin(), columns.end(), 0);
    const int margin = std::min(10, std::min(source.width(), width) / 3);
    while (std::ssize(columns) != width) {
        const int count = static_cast<int>(columns.size());
        const int length = std::min({std::abs(width - count),
                                     random.between(longestStretch / 3, longestStretch), count - 2 * margin});
        const auto seamAt = [&](int start) {
            return differingRows(source, columns[start], columns[std::min(start + length, count - 1)]);
        };
        int best = margin;
        for (int attempt = 0; attempt < seamsTried; ++attempt) {
            const int start = random.between(margin, count - margin - length);
            if (attempt == 0 || seamAt(start) < seamAt(best))
                best = start;
        }
        const auto first = columns.begin() + best;
        const std::vector<int> stretch(first, first + length);
        if (width > count)
            columns.insert(first, stretch.begin(), stretch.end());
        else
            columns.erase(first, first + length);
    }
    return columns;
}

/// Each marker keeps its distance from the bottom and from the nearer end, and the ground under it.
void pinMarkers(const Game& game, const Level& example, Sketch& sketch)
{
    const Size size = sketch.size();
    TileMask wanted = markersOf(game) & ~pinnedMarkers(game, sketch);
    for (const Cell marker : example.where([&](Tile tile) { return holds(wanted, tile); })) {
        const int fromEnd = example.width() - 1 - marker.x;
        const int x = marker.x < fromEnd ? std::min(marker.x, (size.width - 1) / 2)
                                         : std::max(size.width - 1 - fromEnd, (size.width + 1) / 2);
        const int drop = size.height - example.height();
        if (!holds(wanted, example[marker]) || marker.y + drop < 0 ||
            sketch.isLocked(Cell{x, marker.y + drop}))
            continue;
        wanted &= ~maskOf(example[marker]);
        for (int y = marker.y; y < example.height(); ++y)
            pinTile(sketch, {x, y + drop}, example[Cell{marker.x, y}]);
    }
}

class SideScrollerGenre : public Genre
{
public:
    Level blankLevel(const Game& game, Size size) const override
    {
        Level level = Genre::blankLevel(game, size);
        const int groundRows = std::min(2, size.height - 1);
        for (int i = size.area() - groundRows * size.width; i < size.area(); ++i)
            level[i] = game.firstTile(TileKind::Solid);
        return level;
    }

    void lockShare(Locks& locks, double share, Random& random) const override
    {
        lockStretches(locks, share, random);
    }

    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        return search.orBySingleChange(search.byTheGameSparingly());
    }

    std::optional<CheckedLevel> tune(const CheckedLevel& start, const Tuning& tuning) const override
    {
        constexpr WorkLimit redrawingLimit{200, 8'000'000};
        tuning.verifier.allow(redrawingLimit);
        return tuneByRedrawing(start, tuning.locks, tuning.targets, tuning.proposer, tuning.verifier,
                               tuning.random);
    }

    Sketch framedLike(const Game& game, const Request& request,
                      std::span<const Example> examples) const override
    {
        Sketch sketch = withMarkersKept(game, request);
        for (const Example& example : examples)
            pinMarkers(game, example.level, sketch);
        pinOuterWall(game, examples, sketch);
        return sketch;
    }

    Projection project(const Level& example, Size size, Random& random) const override
    {
        return Projection::copying(splicedColumns(example, size.width, random),
                                   example.height() - size.height, size.height);
    }

    /// Otherwise no piece could be a whole column.
    Level alignedTo(const Game& game, const Level& example, int height) const override
    {
        return atHeight(game, example, height);
    }

    /// It would be stuck in a block, so it stands on it, if there is room.
    std::optional<Cell> standingPlace(const Game& game, const Level& level, Cell cell) const override
    {
        const TileMask solids = game.tilesOf(TileKind::Solid);
        if (cell.y > 0 && holds(solids, level[cell]))
            --cell.y;
        return holds(solids, level[cell]) ? std::nullopt : std::optional(cell);
    }

    int patternSide() const override { return 3; }
    Route route() const override { return Route::LeftToRight; }

    Presentation presentation() const override
    {
        return {.fit = Presentation::Fit::Height,
                .thumbnail = Presentation::Thumbnail::Bands,
                .captionsEveryMetric = true,
                .stagesPerRow = 1,
                .replayMilliseconds = 70,
                .spaceButton = UpButton};
    }
};

} // namespace

const Genre& sideScrollerGenre()
{
    static const SideScrollerGenre genre;
    return genre;
}

} // namespace tilewright
