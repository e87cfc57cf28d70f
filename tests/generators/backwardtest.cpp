#include "tests/support/naivecraft.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

using namespace tilewright;
using namespace tilewright::tests;

class BackwardTest : public QObject
{
    Q_OBJECT

private slots:
    void levelsAreTidyAndDeep_data()
    {
        QTest::addColumn<QString>("size");
        for (const char* size : {"7x7", "16x12"})
            QTest::newRow(size) << size;
    }

    void levelsAreTidyAndDeep()
    {
        QFETCH(QString, size);
        const Suggestions made =
            m_engine.generate({.count = 20, .seed = 1, .size = parseSize(size.toStdString())});
        QCOMPARE(made.levels.size(), 20);
        int good = 0;
        for (const Suggestion& each : made.levels) {
            const naive::Rows rows = m_engine.game().rows(each.level);
            QVERIFY(naive::wins("sokoban", rows, each.analysis.solution));
            const naive::SokobanCraft craft = naive::sokobanCraft(rows, each.analysis.solution);
            good += naive::sealedCells(rows, '#', "@+") == 0 && craft.idleCrates == 0 &&
                    craft.returnsToACrate && craft.pushesAway > 0;
        }
        QVERIFY2(good >= 18, qPrintable(QString::number(good)));
    }

    void whatIsPulledCanBePushedBack()
    {
        for (const Suggestion& each :
             m_engine.generate({.count = 60, .seed = 2, .size = Size{5, 5}, .raw = true}).levels) {
            const naive::Rows rows = m_engine.game().rows(each.level);
            // A room in which nothing could be pulled is handed over empty.
            QVERIFY(naive::countOf(rows, '$') == 0 || naive::fewestMoves("sokoban", rows));
        }
    }

    void locksAreKeptAsItProposes()
    {
        Sketch sketch(levelOf(m_engine.game(), "##-----|#..----|-------|---#---|----$--|-----@-|-------"));
        for (const Cell cell : sketch.level.where([](Tile tile) { return tile != 0; }))
            sketch.locks[cell] = Lock::Locked;
        const Suggestions made = m_engine.generate({.count = 8, .seed = 3, .sketch = sketch});
        QCOMPARE(made.levels.size(), 8);
        QCOMPARE(made.outcome.counts.repaired, 0);
        for (const Suggestion& each : made.levels)
            QVERIFY(sketch.enforce(each.level) == each.level);
    }

    void locksFarApartAreJoined()
    {
        Sketch sketch(Size{24, 16});
        for (const Cell corner : {Cell{0, 0}, {23, 15}})
            sketch.locks[corner] = Lock::Locked;
        const Level level = m_engine.generate({.seed = 6, .sketch = sketch, .raw = true}).levels.at(0).level;
        QVERIFY(sketch.enforce(level) == level);
        QCOMPARE(naive::sealedCells(m_engine.game().rows(level), '#', "@+"), 0);
    }

    void targetsAreMetAlikeOnAnyThreads()
    {
        const GenerateOptions options{
            .count = 6, .seed = 4, .targets = {"crates=2", "solution_length=30..35"}};
        const Suggestions alone = m_engine.generate(options, {1});
        QCOMPARE(alone.outcome.onTarget, 6);
        QVERIFY(std::ranges::equal(alone.levels, m_engine.generate(options, {3}).levels, {},
                                   &Suggestion::level, &Suggestion::level));
    }

    void oddSizesGetALevelOrAReason()
    {
        for (const Size size : {Size{3, 1}, {1, 6}, {3, 3}, {40, 2}, {4, 4}, {64, 64}})
            QVERIFY2(m_engine.generate({.seed = 5, .size = size}).levels.size() == 1, toString(size).c_str());
        VERIFY_CONTAINS(errorOf([] { Engine("zelda", {.method = "backward"}).generate(); }),
                        "built-in game of Sokoban");
    }

private:
    Engine m_engine{"sokoban", {.method = "backward"}};
};

QTEST_GUILESS_MAIN(BackwardTest)
#include "backwardtest.moc"
