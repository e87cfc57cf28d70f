#include "generators/gan/dataset.h"

#include "core/formats/levelformat.h"
#include "core/genres/boards/boardmeasures.h"
#include "core/io/files.h"

#include <numeric>

namespace tilewright::gan {
namespace {

using namespace boards;

std::vector<Level> flipsOf(const Level& board, Flips allowed)
{
    std::vector<Level> boards;
    for (const Flips flips : flipsWithin(allowed))
        boards.push_back(board.flipped(flips));
    return boards;
}

/// The same for a shape and its mirror images.
std::uint64_t shapeKey(const Level& board)
{
    std::uint64_t key = std::numeric_limits<std::uint64_t>::max();
    for (const Level& shape : flipsOf(shapeOf(board), {true, true}))
        key = std::min(key, fingerprint(shape));
    return key;
}

Level withColoursSwapped(Level board, Random& random)
{
    std::array<Tile, colourCount> colours{};
    std::iota(colours.begin(), colours.end(), Tile{FirstColour});
    random.shuffle(colours);
    for (int i = 0; i < board.area(); ++i)
        board[i] = isColour(board[i]) ? colours[board[i] - FirstColour] : board[i];
    return board;
}

} // namespace

Dataset::Dataset(std::vector<Level> corpus, Recipe recipe) : m_corpus(std::move(corpus)), m_recipe(recipe)
{
    // Levels of one shape stay together, and flips come after the split, so that no test shape was ever seen.
    std::map<std::uint64_t, std::vector<const Level*>> byShape;
    for (const Level& board : m_corpus)
        byShape[mixBits(shapeKey(board) + mixBits(recipe.splitSeed))].push_back(&board);
    auto room = static_cast<size_t>(recipe.heldOut * static_cast<double>(m_corpus.size()));
    for (const auto& [key, levels] : byShape) {
        const bool held = levels.size() <= room;
        room -= held ? levels.size() : 0;
        for (const Level* level : levels) {
            std::ranges::move(flipsOf(*level, held ? Flips{true, true} : recipe.flips),
                              std::back_inserter(held ? m_heldOut : m_training));
        }
    }
    if (recipe.epochs > 0) {
        // An epoch shows the critic each board once.
        const size_t boardsPerIteration = static_cast<size_t>(recipe.batch) * recipe.criticSteps;
        m_recipe.schedule.iterations = static_cast<int>(
            std::clamp<size_t>(recipe.epochs * m_training.size() / boardsPerIteration, 1, 1'000'000'000));
    }
}

std::vector<Level> Dataset::batch(Random& random) const
{
    std::vector<Level> boards(m_recipe.batch);
    for (Level& board : boards) {
        board = random.pick(m_training);
        if (m_recipe.swapsColours)
            board = withColoursSwapped(std::move(board), random);
    }
    return boards;
}

std::vector<Level> readBoards(const Game& game, std::vector<std::filesystem::path> paths,
                              const Recipe& recipe)
{
    if (paths.empty())
        paths = {dataFolder() / "corpora" / game.family()};
    std::vector<Level> boards;
    for (const std::filesystem::path& path : paths) {
        for (const std::filesystem::path& file : levelFilesAt(game, path)) {
            for (const LevelEntry& entry : readLevels(game, file)) {
                boards.push_back(cropped(entry.level));
                if (cellCount(entry.level) == 0)
                    throw InputError("{}: the board has no cells", entry.placeIn(displayName(file)));
                if (const auto problem = recipe.sizeProblem(boards.back().size()))
                    throw InputError("{}: {}", entry.placeIn(displayName(file)), *problem);
            }
        }
    }
    return boards;
}

} // namespace tilewright::gan
