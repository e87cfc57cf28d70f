#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/pipeline/repair.h"
#include "core/text.h"
#include "core/threadpool.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <QJsonDocument>
#include <QJsonObject>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

std::filesystem::path microban(int number)
{
    return fmt::format("/usr/share/games/cavepacker/maps/microban01_{:04}.sok", number);
}

} // namespace

class ReferenceTest : public QObject
{
    Q_OBJECT

private slots:
    void agreesWithTheAuthorsPrograms_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<bool>("asYaml");
        for (const char* name : {"sokoban", "zelda", "dave"})
            QTest::newRow(name) << name << false;
        for (const char* name : {"zelda", "dave"})
            QTest::addRow("%s as YAML", name) << name << true;
    }

    void agreesWithTheAuthorsPrograms()
    {
        QFETCH(QString, game);
        QFETCH(bool, asYaml);
        const Game& rules = asYaml ? templateGame(game.toStdString()) : gameNamed(game);
        const auto path = referencePath("cases/" + game.toStdString() + ".jsonl");
        if (path.empty())
            QSKIP("the reference cases are not beside the checkout");
        const std::string text = readText(path);
        const auto lines = split(text, '\n');
        for (const LevelEntry& entry : readLevels(rules, path)) {
            const auto expected =
                QJsonDocument::fromJson(QByteArray::fromStdString(std::string(lines[entry.line - 1])));
            const Analysis analysis = rules.analyse(entry.level, Budget::normal());
            const std::string shown = textOf(rules, entry.level);
            if (analysis.playable())
                QVERIFY2(naive::wins(game.toStdString(), rules.rows(entry.level), analysis.solution),
                         shown.c_str());
            if (expected["verdict"].toString() == "unknown")
                continue;
            QVERIFY2(toString(analysis.verdict) == expected["verdict"].toString().toStdString(),
                     shown.c_str());
            const QJsonObject metrics = expected["metrics"].toObject();
            for (const QString& name : metrics.keys())
                QVERIFY2(analysis.metrics[*rules.findMetric(name.toStdString())] == metrics[name].toDouble(),
                         shown.c_str());
        }
    }

    void solvesHardBoxoban()
    {
        const auto path = referencePath("data/boxoban/hard-000.txt");
        if (path.empty())
            QSKIP("the Boxoban levels are not beside the checkout");
        const Game& game = gameNamed("sokoban");
        const auto entries = readLevels(game, path);
        QCOMPARE(std::ssize(entries), 1000);
        for (const LevelEntry& entry : entries) {
            const Analysis analysis = game.analyse(entry.level, Budget::normal());
            QVERIFY2(analysis.optimal && naive::wins("sokoban", game.rows(entry.level), analysis.solution),
                     entry.title.c_str());
        }
    }

    void repairKeepsAHardPuzzleHard()
    {
        if (!std::filesystem::exists(microban(98)))
            QSKIP("Debian's cavepacker-data is not installed");
        const Game& game = gameNamed("sokoban");
        Sketch sketch(readOneLevel(game, microban(98)).level);
        QVERIFY(game.analyse(sketch.level, Budget::quick()).verdict == Verdict::Unknown);
        const Cell player = sketch.level.find(*game.tileFor('@')).at(0);
        sketch.level[player] = *game.tileFor('-');
        for (int i = 0; i < sketch.level.area(); ++i)
            sketch.locks[i] = sketch.level.cellAt(i) == player ? Lock::Free : Lock::Locked;
        ThreadPool workers(2);
        QVERIFY(repairLevel(game, sketch, 0, {workers, {}}).changed == std::vector{player});
        VERIFY_CONTAINS(
            repairLevel(game, Sketch(readOneLevel(game, microban(153)).level), 0, {workers, {}}).failure,
            "left alone");
    }

    void everyCavepackerLevelWithTheStandardLettersLoads()
    {
        if (!std::filesystem::exists(microban(1)))
            QSKIP("Debian's cavepacker-data is not installed");
        const Game& game = gameNamed("sokoban");
        int loaded = 0;
        for (const auto& file : std::filesystem::directory_iterator(microban(1).parent_path())) {
            if (file.path().extension() != ".sok")
                continue;
            const std::string text = readText(file.path());
            std::string board;
            for (const std::string_view line : split(text, '\n'))
                board += trimmed(line).starts_with('#') || trimmed(line).starts_with('*') ? line : "";
            const Level level = readOneLevel(game, file.path()).level;
            const std::string rows = textOf(game, level);
            for (const char symbol : std::string("#@$.*+"))
                QVERIFY2(std::ranges::count(rows, symbol) == std::ranges::count(board, symbol),
                         file.path().c_str());
            ++loaded;
        }
        QCOMPARE_GE(loaded, 1000);
    }

    void solvesMicroban()
    {
        const Game& game = gameNamed("sokoban");
        int solved = 0;
        for (int number = 1; number <= 155; ++number) {
            const std::filesystem::path path = microban(number);
            if (!std::filesystem::exists(path))
                QSKIP("Debian's cavepacker-data is not installed");
            const Level level = readOneLevel(game, path).level;
            const Analysis analysis = game.analyse(level, Budget::normal());
            QVERIFY2(analysis.verdict != Verdict::Unplayable, path.c_str());
            solved += analysis.playable() ? 1 : 0;
            QVERIFY2(!analysis.playable() || naive::wins("sokoban", game.rows(level), analysis.solution),
                     path.c_str());
        }
        QCOMPARE_GE(solved, 150);
    }
};

QTEST_GUILESS_MAIN(ReferenceTest)
#include "referencetest.moc"
