#include "core/formats/levelformat.h"
#include "core/io/files.h"
#include "core/pipeline/repair.h"
#include "core/text.h"
#include "core/workers.h"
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
        for (const char* name : {"sokoban", "zelda", "dave"})
            QTest::newRow(name) << name;
    }

    void agreesWithTheAuthorsPrograms()
    {
        QFETCH(QString, game);
        const Game& rules = gameNamed(game);
        const auto path = referencePath("cases/" + rules.name() + ".jsonl");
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
                QVERIFY2(naive::wins(rules.name(), rules.rows(entry.level), analysis.solution),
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
        Workers workers(2);
        QVERIFY(repairLevel(game, sketch, 0, {workers, {}}).changed == std::vector{player});
        VERIFY_CONTAINS(
            repairLevel(game, Sketch(readOneLevel(game, microban(153)).level), 0, {workers, {}}).failure,
            "left alone");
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
