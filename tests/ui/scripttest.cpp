#include "tests/support/naiverules.h"
#include "tests/ui/studio.h"
#include "ui/scripts/paretoplot.h"
#include "ui/scripts/scripteditor.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QDialog>
#include <QMenu>
#include <QSlider>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

ui::ScriptEditor& editorOf(Studio& studio)
{
    return studio.find<ui::ScriptEditor>("scriptEditor");
}

void typeScript(Studio& studio, const QString& entities, const QString& rule)
{
    QTest::keyClick(&editorOf(studio), Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&editorOf(studio),
                     R"({"metadata": {"min": "4x2", "max": "4x2"}, "entities": [)" + entities +
                         R"json(], "explorers": [{"rules": ["->self(solid)"]}, {"rules": [")json" + rule +
                         R"("]}]})");
}

} // namespace

class ScriptTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void samplesErrorsAndStepsFollowTheText()
    {
        Studio studio("maze");
        studio.press("Ctrl+5");
        QVERIFY(studio.waitForText("scriptRate", "12 of 12 playable"));
        typeScript(studio, R"("empty", "solid")", "upp(out) -> self(empty)");
        QVERIFY(studio.waitForText("scriptProblem", "Explorer 2, rule 1, column 1"));
        QCOMPARE(editorOf(studio).extraSelections().back().cursor.selectedText(), "upp");
        QVERIFY(!studio.find<QWidget>("saveGenerator").isEnabled());

        studio.click("showScriptProblem");
        QTest::keyClick(&editorOf(studio), Qt::Key_Right);
        QTest::keyClick(&editorOf(studio), Qt::Key_Delete);
        QVERIFY(studio.waitForText("stepDescription", "changed 4"));
        QCOMPARE(textOf(gameNamed("maze"), studio.find<ui::Gallery>("scriptSamples").levels().at(11).level),
                 std::string("....|####"));
        QTest::keyClick(&studio.find<QSlider>("step"), Qt::Key_Left);
        QCOMPARE(studio.text("stepTitle"), "Explorer 1: horizontal");
        QTest::keyClick(&studio.find<QSlider>("step"), Qt::Key_End);

        typeScript(studio, R"("pond", "solid")", "left(out) -> self(pond), right(solid)");
        QVERIFY(studio.waitForText("scriptProblem", "no tile called \"pond\""));
        studio.click("useFloor");
        QVERIFY(studio.waitForText("stepDescription", "changed 2"));
        typeScript(studio, R"("empty", "solid")", "horz(out)>0 -> self(empty)");
        QVERIFY(studio.waitForText("scriptRate", "0 of 12 playable"));
    }

    void typedTextOutlivesTheWindowAndOtherScripts()
    {
        for (int opening = 0; opening < 2; ++opening) {
            Studio studio("maze");
            studio.press("Ctrl+5");
            if (opening == 0)
                typeScript(studio, "unfinished", "");
            VERIFY_CONTAINS(editorOf(studio).script(), "[unfinished]");
        }
        Studio studio("maze");
        studio.press("Ctrl+5");
        auto& menu = studio.find<QMenu>("scriptMenu");
        for (const bool typed : {false, true}) {
            menu.popup({});
            const QList<QAction*> items = menu.actions();
            menu.setActiveAction(typed ? items.at(items.size() - 2) : items.front());
            QTest::keyClick(&menu, Qt::Key_Return);
            QCOMPARE(editorOf(studio).toPlainText().contains("[unfinished]"), typed);
        }
    }

    void anEvolvedScriptIsPickedSavedAndUsed()
    {
        Studio studio("maze");
        studio.press("Ctrl+5");
        const std::string example = editorOf(studio).script();
        const auto setSettings = [&](const QString& yaml) {
            studio.withDialogs([&] { studio.click("evolutionSettings"); }, {[=](QWidget& dialog) {
                                   dialog.findChild<QPlainTextEdit*>()->setPlainText(yaml);
                                   static_cast<QDialog&>(dialog).accept();
                               }});
        };
        setSettings("populaton: 3");
        studio.click("startEvolution");
        QVERIFY(studio.waitForText("evolutionStatus", "did you mean \"population\""));
        setSettings("{population: 16, maps: 4, generations: 100000}");
        studio.click("startEvolution");
        QVERIFY(studio.waitForText("evolutionStatus", "Hypervolume"));
        studio.click("pauseEvolution");
        QVERIFY(studio.waitForText("evolutionStatus", "Paused"));
        QTRY_COMPARE(studio.find<QAbstractButton>("pauseEvolution").text(), "Resume");

        setSettings("{population: 16, maps: 4, generations: 8, fresh_maps: 20}");
        studio.withDialogs([&] { studio.click("startEvolution"); }, {Studio::pressButton("Replace It")});
        QVERIFY(studio.waitForText("evolutionStatus", "Finished"));
        const auto& plot = *studio.window().findChild<ui::ParetoPlot*>();
        const QList<QPointF> before = plot.members();
        studio.choose("objectiveAcross", 0);
        QVERIFY(plot.members() != before);
        QTest::qWait(50);
        QTest::mouseClick(&studio.find<QWidget>("paretoPlot"), Qt::LeftButton, {},
                          plot.positionOf(static_cast<int>(before.size()) - 1));
        QVERIFY(studio.waitForText("chosenScores", "On 20 fresh maps"));
        QVERIFY(editorOf(studio).script() != example);
        QTRY_VERIFY(studio.find<QWidget>("saveGenerator").isEnabled());
        studio.withDialogs([&] { studio.click("saveGenerator"); },
                           {[](QWidget& dialog) { static_cast<QDialog&>(dialog).accept(); }});
        QTest::keyClick(&editorOf(studio), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(editorOf(studio).script(), example);

        studio.press("Ctrl+1");
        studio.choose("generator",
                      studio.find<QComboBox>("generator").findText("From my script “my script” (Marahel)"));
        QCOMPARE(studio.find<QComboBox>("generator").currentText(), "From my script “my script” (Marahel)");
        QVERIFY(studio.waitForSuggestions());
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(ScriptTest)
#include "scripttest.moc"
