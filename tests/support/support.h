#pragma once

#include "api/registration.h"
#include "core/error.h"
#include "core/genres/rooms/roomgame.h"

#include <QTemporaryDir>
#include <QTest>

#include <sys/resource.h>

template <>
inline char* QTest::toString(const std::string& text)
{
    return QTest::toString(QString::fromStdString(text));
}

/// Passes if `text` contains `part`, and shows the text if it does not.
#define VERIFY_CONTAINS(text, part)                                                                          \
    do {                                                                                                     \
        const QByteArray wholeText = QByteArray::fromStdString(std::string(text));                           \
        QVERIFY2(wholeText.contains(QByteArray::fromStdString(part)), wholeText.constData());                \
    } while (false)

namespace tilewright::tests {

const Game& gameNamed(const QString& name);
/// A game of the templates, such as the one that restates "zelda".
const Game& templateGame(const std::string& name);

/// A game of rooms by its name, or the small one among the fixtures.
const RoomGame& roomGame(const std::string& name = {});

/// Adds a data row, with the column `game`, for each registered game whose levels can have any size, and are
/// played with keys.
void addGameRows();
/// The same for the games whose shortest solutions naive::fewestMoves knows.
void addTurnBasedGameRows();

/// A level from rows separated by '|'.
Level levelOf(const Game& game, std::string_view rows);
std::string textOf(const Game& game, const Level& level);

/// The metrics before `difficulty`.
inline std::vector<double> solverMetrics(const Game& game, Analysis analysis)
{
    analysis.metrics.resize(game.solverMetricCount());
    return analysis.metrics;
}

/// A level that keeps the count rules, with about this share of walls and this many further objects.
Level randomLevel(const Game& game, Size size, double wallShare, int extraObjects, Random& random);

std::filesystem::path fixturePath(std::string_view name);
/// A file of the reference data that may lie beside the checkout, or an empty path.
std::filesystem::path referencePath(std::string_view name);
bool torchIsBuilt();

/// The message of the InputError that `action` throws.
template <typename Action>
std::string errorOf(const Action& action)
{
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(no error was thrown)";
}

/// While it lives, writing more than a few bytes to a file fails, as on a full disk.
class FullDisk
{
public:
    FullDisk();
    ~FullDisk();

private:
    rlimit m_before{};
};

class Scratch
{
public:
    std::filesystem::path path(std::string_view name = {}) const;
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    QTemporaryDir m_folder;
};

/// Gives this process an empty cache and no settings, for as long as it lives.
class FreshCache : public Scratch
{
public:
    FreshCache()
    {
        qputenv("XDG_CACHE_HOME", path("cache").c_str());
        qputenv("XDG_CONFIG_HOME", path("config").c_str());
    }
};

/// A Mario level with two rows of ground under these rows, and air above them up to 16 rows.
Level marioLevel(std::string_view rows);

} // namespace tilewright::tests
