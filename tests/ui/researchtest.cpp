#include "core/io/files.h"
#include "core/text.h"
#include "tests/support/support.h"
#include "tests/ui/studio.h"
#include "ui/range/rangeplot.h"

#include <QAction>
#include <QComboBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::ui;

namespace {

void clickCell(RangePlot& plot, Cell cell)
{
    QTest::mouseClick(&plot, Qt::LeftButton, {}, plot.centreOf(0, cell));
}

void startTraining(Studio& studio, int iterations)
{
    studio.press("Ctrl+3");
    studio.find<QLineEdit>("modelName").setText("a/b");
    studio.find<QPlainTextEdit>("trainingSettings")
        .setPlainText(
            QString("iterations: %1\nsizes: [3x3, 4x4]\nnetwork: {hidden: 32}\ncheckpoint_every: 50")
                .arg(iterations));
    studio.click("startTraining");
}

} // namespace

class ResearchTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void anExperimentOpensAsAComparison()
    {
        Studio studio("sokoban");
        const auto open = [&studio] { studio.find<QAction>("openExperiment").trigger(); };
        studio.withDialogs(
            open, {Studio::chooseFile(fixturePath("fuzz")), Studio::pressButton("OK", "no experiment.json")});
        studio.withDialogs(open, {Studio::chooseFile(fixturePath("experiment-v1/pilot-results"))});
        QCOMPARE(studio.document().game().name(), std::string("zelda"));
        QVERIFY(studio.waitForText("Levels0", "10") && studio.waitForText("Levels1", "10"));
        auto& plot = studio.find<RangePlot>("rangePlot");
        QCOMPARE(plot.view().titles, (std::vector<QString>{"A. gflownet, raw", "B. markov, raw"}));

        const size_t before = studio.document().project().levels.size();
        clickCell(plot, plot.view().grids.at(0).counts().where([](int count) { return count > 0; }).at(0));
        studio.clickCard(studio.find<Gallery>("rangeLevels"), 0);
        QCOMPARE(studio.document().project().levels.size(), before + 1);

        studio.choose("rangeB", studio.find<QComboBox>("rangeB").findText("gflownet, raw"));
        QTRY_COMPARE(studio.text("Diversity1"), studio.text("Diversity0"));
    }

    void theRangeFillsAndItsCellsOpenOrGenerate()
    {
        Studio studio("zelda");
        studio.find<QSpinBox>("rangeCount").setValue(400);
        studio.press("Ctrl+2");
        QVERIFY(studio.waitForText("Levels0", "400"));
        auto& plot = studio.find<RangePlot>("rangePlot");
        auto& gallery = studio.find<Gallery>("rangeLevels");
        const RangeGrid grid = plot.view().grids.at(0);
        QCOMPARE(studio.text("Playable0"), QString::number(grid.total() / 4.0, 'f', 1) + "%");
        QCOMPARE(plot.view().marker.at(0), 26.0);

        const Cell filled = grid.counts().where([](int count) { return count > 0 && count < 60; }).at(0);
        clickCell(plot, filled);
        QCOMPARE(gallery.count(), grid.counts()[filled]);
        for (const Suggestion& each : gallery.levels())
            QVERIFY(grid.cellOf(each.analysis.metrics) == filled);

        const auto empty = grid.counts().find(0);
        const Cell easiest = std::ranges::min(empty, {}, [&](Cell cell) {
            return std::abs(grid.x().centre(cell.x) - 22) + 2 * grid.y().centre(cell.y);
        });
        clickCell(plot, easiest);
        QVERIFY(studio.waitForText("rangeCaption", "Generated for an empty cell"));
        const Suggestion first = gallery.levels().at(0);
        QVERIFY(grid.cellOf(first.analysis.metrics) == easiest);
        studio.clickCard(gallery, 0);
        QVERIFY(studio.document().sketch().level == first.level && studio.document().levelCount() == 5);
    }

    void theMarkerFollowsAChangeOfGame()
    {
        Studio studio("zelda");
        studio.find<QSpinBox>("rangeCount").setValue(100);
        studio.press("Ctrl+2");
        const auto& plot = studio.find<RangePlot>("rangePlot");
        const auto marked = [&plot] {
            const std::vector<double>& all = plot.view().marker;
            return std::vector(all.begin(), all.end() - (all.empty() ? 0 : 1));
        };
        QTRY_COMPARE_WITH_TIMEOUT(marked(), (std::vector<double>{26, 7, 3}), patienceMilliseconds);
        // Sokoban has one metric more, which the last level's verdict does not hold.
        studio.choose("game", 0);
        QCOMPARE_NE(marked().size(), size_t{3});
        QTRY_COMPARE_WITH_TIMEOUT(marked(), (std::vector<double>{25, 8, 4, 4}), patienceMilliseconds);
    }

    void aFolderIsComparedAndExported()
    {
        createFolder(m_home->path("my, levels"));
        m_home->write("my, levels/a.txt", "@$.\n\n@$.\n\n@$-.\n\n$@.\n");
        Studio studio;
        studio.find<QSpinBox>("rangeCount").setValue(200);
        studio.press("Ctrl+2");
        studio.withDialogs([&] { studio.choose("rangeB", studio.find<QComboBox>("rangeB").count() - 2); },
                           {Studio::chooseFile(m_home->path("my, levels"))});
        QVERIFY(studio.waitForText("Levels1", "4") && studio.waitForText("Levels0", "200"));
        QCOMPARE(studio.text("Playable1"), "75.0%");
        QCOMPARE(studio.text("Duplicates1"), "33.3%");
        studio.choose("rangeArrangement", 1);
        QVERIFY(studio.find<RangePlot>("rangePlot").view().difference);

        for (const char* name : {"range.csv", "range.pdf", "range.png"})
            studio.withDialogs([&] { studio.click("exportRange"); },
                               {Studio::chooseFile(m_home->path(name))});
        QVERIFY(readBytes(m_home->path("range.pdf"), 1 << 26).starts_with("%PDF"));
        QCOMPARE_GT(QImage(m_home->path("range.png").c_str()).width(), 1000);
        const std::string csv = readText(m_home->path("range.csv"));
        const auto lines = split(trimmed(csv), '\n');
        VERIFY_CONTAINS(lines[0], "\"B. Folder: my, levels levels\"");
        int folderLevels = 0;
        for (const std::string_view line : std::span(lines).subspan(1))
            folderLevels += parseNumber<int>(split(line, ',').at(6)).value();
        QCOMPARE(folderLevels, 3);

        RangeView view = studio.find<RangePlot>("rangePlot").view();
        view.titles[0] = "=say(\"hi\")";
        VERIFY_CONTAINS(rangeCsv(view), "\"'=say(\"\"hi\"\") levels\"");
    }

    void trainingPausesResumesAndJoinsTheLibrary()
    {
        {
            Studio studio("sokoban", "----|----|----|----");
            startTraining(studio, 100'000);
            QVERIFY(studio.waitForText("trainingStatus", "left"));
            QTRY_VERIFY(studio.find<Gallery>("trainingSamples").count() > 0);

            studio.click("useModel");
            QCOMPARE(studio.find<QComboBox>("generator").currentText(),
                     "From my model “a-b”, in training (GFlowNet)");
            QVERIFY(studio.waitForSuggestions());
            studio.clickCard(studio.suggestions(), 0);
            QCOMPARE(studio.document().current().origin.model, std::string("a-b"));

            studio.press("Ctrl+Z Ctrl+3");
            studio.click("startTraining");
            QVERIFY(studio.waitForText("trainingStatus", "is paused"));
            studio.click("startTraining");
            QVERIFY(studio.waitForText("trainingStatus", "left"));
            QVERIFY(studio.window().close());
        }
        Studio studio;
        studio.press("Ctrl+3");
        QVERIFY(studio.text("trainingStatus").contains("“a-b” is paused"));
        studio.click("startTraining");
        QVERIFY(studio.waitForText("trainingStatus", "left"));
        studio.click("cancelTraining");
        QVERIFY(studio.waitForText("trainingStatus", "Cancelled"));

        startTraining(studio, 20);
        QVERIFY(studio.waitForText("trainingStatus", "Finished. “a-b 2”"));
        auto& generators = studio.find<QComboBox>("generator");
        QCOMPARE(studio.find<QListWidget>("models").count(), 4);
        QCOMPARE(generators.itemText(3), "From my model “a-b 2” (GFlowNet)");
        studio.withDialogs([&] { studio.click("removeModel"); }, {Studio::pressButton("Remove", "a-b 2")});
        QCOMPARE(generators.findText("From my model “a-b 2” (GFlowNet)"), -1);
    }

    void aModelIsOfferedAsSoonAsItIsUseful()
    {
        Studio studio("sokoban", "----|----|----|----");
        QVERIFY(studio.find<QPushButton>("useModelNow").isHidden());
        startTraining(studio, 100'000);
        QTRY_VERIFY_WITH_TIMEOUT(studio.find<QPushButton>("useModelNow").isVisible(), 120'000);
        studio.click("useModelNow");
        QCOMPARE(studio.find<QComboBox>("generator").currentText(),
                 "From my model “a-b”, in training (GFlowNet)");
        QVERIFY(studio.waitForSuggestions());
    }

    void aMistakeInTheSettingsIsPointedAt()
    {
        Studio studio;
        studio.press("Ctrl+3");
        auto& settings = studio.find<QPlainTextEdit>("trainingSettings");
        settings.setPlainText("seed: 2\nbatsh: 8\n");
        studio.click("startTraining");
        QVERIFY(studio.waitForText("trainingStatus", "Settings:2:1: unknown setting \"batsh\""));
        QCOMPARE(settings.textCursor().selectedText(), "batsh: 8");
        QVERIFY(std::filesystem::is_empty(m_home->path("data/tilewright/models/gflownet/sokoban")));
    }

    void modelsAreImportedOnlyIfTheyLoad()
    {
        Studio studio;
        studio.press("Ctrl+3");
        studio.withDialogs([&] { studio.click("importModel"); },
                           {Studio::chooseFile(m_home->write("bad.safetensors", "nonsense")),
                            Studio::pressButton("OK", "damaged")});
        studio.withDialogs([&] { studio.click("importModel"); },
                           {Studio::chooseFile(fixturePath("gflownet-v1") / modelFileName)});
        QCOMPARE(studio.find<QListWidget>("models").count(), 3);
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(ResearchTest)
#include "researchtest.moc"
