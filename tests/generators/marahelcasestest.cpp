#include "core/io/files.h"
#include "research/evaluation/twosample.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

double measure(const QString& name, const Grid<int>& map, const QStringList& entities,
               const QJsonArray& passable)
{
    if (name == "width" || name == "height")
        return name == "width" ? map.width() : map.height();
    if (name.startsWith("share:"))
        return static_cast<double>(std::ranges::count(map.cells(), entities.indexOf(name.mid(6)))) /
               map.area();
    naive::Rows rows(map.height());
    for (int i = 0; i < map.area(); ++i)
        rows[i / map.width()] += passable.contains(entities.value(map[i])) ? '.' : '#';
    return name == "regions" ? static_cast<double>(naive::groupSizes(rows, ".").size())
                             : naive::longestWalk(rows);
}

} // namespace

/// The scripts of the reference data, against what the language's authors' program makes of them.
class MarahelCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void aCasePasses_data()
    {
        const auto folder = referencePath("cases/marahel");
        if (folder.empty())
            QSKIP("the Marahel cases are not at hand");
        QTest::addColumn<QString>("stem");
        for (const auto& file : std::filesystem::directory_iterator(folder)) {
            if (file.path().stem().extension() == ".script")
                QTest::newRow(file.path().stem().stem().c_str())
                    << QString::fromStdString((folder / file.path().stem().stem()).string());
        }
    }

    void aCasePasses()
    {
        QFETCH(QString, stem);
        const auto script = builtInRegistry().scriptMethod().compile(
            readText(stem.toStdString() + ".script.json"), "case", {});
        const QJsonObject expected =
            QJsonDocument::fromJson(readText(stem.toStdString() + ".expected.json").c_str()).object();
        QVERIFY(script->warnings().empty());
        std::vector<Grid<int>> maps(1000);
        for (size_t seed = 0; seed < maps.size(); ++seed) {
            Random random(seed);
            maps[seed] = script->run(std::nullopt, random, {});
        }
        if (expected["kind"] == "exact") {
            const QJsonArray rows = expected["grid"].toArray();
            Grid<int> grid({static_cast<int>(rows[0].toArray().size()), static_cast<int>(rows.size())});
            for (int i = 0; i < grid.area(); ++i)
                grid[i] = rows[grid.cellAt(i).y][grid.cellAt(i).x].toInt();
            QCOMPARE(std::ranges::count(maps, grid), std::ssize(maps));
            return;
        }
        QStringList entities;
        for (const std::string& entity : script->entities())
            entities << QString::fromStdString(entity);
        const QJsonObject statistics = expected["stats"].toObject();
        const QJsonArray passable = expected["passable"].toArray();
        QVERIFY(!statistics.isEmpty());
        for (const QString& name : statistics.keys()) {
            std::vector<double> values(maps.size());
            std::ranges::transform(maps, values.begin(), [&](const Grid<int>& map) {
                return measure(name, map, entities, passable);
            });
            const auto [mean, deviation] = scatterOf(values);
            const double spread = statistics[name]["sd"].toDouble();
            const std::string shown = fmt::format("{}: {} ± {}", name.toStdString(), mean, deviation);
            QVERIFY2(std::abs(mean - statistics[name]["mean"].toDouble()) <= 0.25 * spread + 0.0001,
                     shown.c_str());
            QVERIFY2(std::abs(deviation - spread) <= 0.3 * spread + 0.001, shown.c_str());
        }
    }
};

QTEST_GUILESS_MAIN(MarahelCasesTest)
#include "marahelcasestest.moc"
