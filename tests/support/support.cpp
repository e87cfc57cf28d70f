#include "tests/support/support.h"

#include "core/formats/textformat.h"
#include "core/genres/genre.h"
#include "core/io/files.h"
#include "core/io/installation.h"
#include "core/pipeline/mutator.h"
#include "core/text.h"

#include <csignal>

namespace tilewright::tests {
namespace {

std::filesystem::path sourceFolder()
{
    return std::filesystem::canonical(dataFolder()).parent_path();
}

} // namespace

const Game& gameNamed(const QString& name)
{
    return builtInRegistry().game(name.toStdString());
}

const Game& templateGame(const std::string& name)
{
    return builtInRegistry().game((dataFolder() / "games/templates" / (name + ".yaml")).string());
}

const RoomGame& roomGame(const std::string& name)
{
    return dynamic_cast<const RoomGame&>(
        builtInRegistry().game(name.empty() ? fixturePath("rooms-v1/cells.yaml").string() : name));
}

void addGameRows()
{
    QTest::addColumn<QString>("game");
    for (const auto& game : builtInRegistry().games()) {
        if (game->genre().route() != Genre::Route::None)
            QTest::newRow(game->name().c_str()) << QString::fromStdString(game->name());
    }
}

void addTurnBasedGameRows()
{
    QTest::addColumn<QString>("game");
    for (const char* game : {"sokoban", "zelda", "dave"})
        QTest::newRow(game) << game;
}

Level marioLevel(std::string_view rows)
{
    const Game& game = gameNamed("mario");
    const Level drawn = levelOf(game, rows);
    Level level = game.emptyLevel({drawn.width(), 16});
    for (int i = 0; i < drawn.area(); ++i)
        level[drawn.cellAt(i) + Cell{0, 14 - drawn.height()}] = drawn[i];
    return level;
}

Level levelOf(const Game& game, std::string_view rows)
{
    std::string text(rows);
    std::ranges::replace(text, '|', '\n');
    return textFormat().read(game, text, "test").front().level;
}

std::string textOf(const Game& game, const Level& level)
{
    return join(game.rows(level), "|");
}

Level randomLevel(const Game& game, Size size, double wallShare, int extraObjects, Random& random)
{
    for (;;) {
        Level level(size, game.firstTile(TileKind::Floor));
        for (int i = 0; i < size.area(); ++i) {
            if (random.chance(wallShare))
                level[i] = game.firstTile(TileKind::Solid);
        }
        for (int i = 0; i < extraObjects && game.tileCount() > 2; ++i)
            level[random.below(size.area())] = static_cast<Tile>(random.between(2, game.tileCount() - 1));
        if (Mutator(game, Locks(size), random).mendCounts(level))
            return level;
    }
}

std::filesystem::path fixturePath(std::string_view name)
{
    return sourceFolder() / "tests" / "fixtures" / name;
}

std::filesystem::path referencePath(std::string_view name)
{
    const auto path = sourceFolder().parent_path() / "shared" / name;
    return std::filesystem::exists(path) ? path : std::filesystem::path();
}

bool torchIsBuilt()
{
    return TILEWRIGHT_TORCH != 0;
}

FullDisk::FullDisk()
{
    std::ignore = std::signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &m_before);
    const rlimit tight{8, m_before.rlim_max};
    setrlimit(RLIMIT_FSIZE, &tight);
}

FullDisk::~FullDisk()
{
    setrlimit(RLIMIT_FSIZE, &m_before);
}

std::filesystem::path Scratch::path(std::string_view name) const
{
    return std::filesystem::path(m_folder.path().toStdString()) / name;
}

std::filesystem::path Scratch::write(std::string_view name, std::string_view bytes) const
{
    writeFile(path(name), bytes);
    return path(name);
}

} // namespace tilewright::tests
