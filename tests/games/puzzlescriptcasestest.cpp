#include "core/io/files.h"
#include "core/text.h"
#include "games/puzzlescript/gamefile.h"
#include "games/puzzlescript/language/compiler.h"
#include "games/puzzlescript/solving/solver.h"
#include "tests/support/support.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "core/formats/levelformat.h"

using namespace tilewright;
using namespace tilewright::puzzlescript;
using namespace tilewright::tests;

namespace {

std::filesystem::path dataPath(const std::string& name)
{
    return referencePath("data/puzzlescript/" + name);
}

std::vector<QJsonObject> casesIn(const std::string& name)
{
    std::vector<QJsonObject> cases;
    const std::string text = readText(dataPath(name));
    for (const std::string_view line : split(trimmed(text), '\n'))
        cases.push_back(QJsonDocument::fromJson(QByteArrayView(line).toByteArray()).object());
    return cases;
}

std::string textAt(const QJsonObject& object, const char* key)
{
    return object[key].toString().toStdString();
}

size_t screenOfLevel(const Program& program, int level)
{
    size_t screen = 0;
    while (program.screens[screen].cells.empty() || level-- > 0)
        ++screen;
    return screen;
}

/// Takes keys as a player's would be taken, and goes on to the next level after a win.
class Sitting
{
public:
    Sitting(const Program& program, int level, std::string seed)
        : m_program(program)
        , m_screen(screenOfLevel(program, level))
        , m_seed(std::move(seed))
    {
        load();
    }

    void press(const std::string& key)
    {
        if (key == "undo") {
            undo();
            return;
        }
        if (key == "restart" && !m_program.prelude.hasRestart)
            return;
        const puzzlescript::Outcome outcome =
            key == "restart" ? m_machine->restart()
                             : m_machine->play(inputOf(key == "action" ? 'x' : key.front()));
        if (outcome == puzzlescript::Outcome::Won && m_screen + 1 < m_program.screens.size() &&
            !m_program.screens[m_screen + 1].cells.empty()) {
            ++m_screen;
            load();
        }
    }

    QJsonArray objects() const
    {
        const Board& board = m_machine->board();
        QJsonArray rows;
        for (int y = 0; y < board.size().height; ++y) {
            QJsonArray row;
            for (int x = 0; x < board.size().width; ++x) {
                QStringList names;
                for (int layer = 0; layer < m_program.layerCount; ++layer) {
                    if (const ObjectId object = board.objectAt(board.slotOf(board.numberOf({x, y}), layer)))
                        names << QString::fromStdString(m_program.objects[object].name).toLower();
                }
                names.sort();
                row << QJsonArray::fromStringList(names);
            }
            rows << row;
        }
        return rows;
    }

private:
    void load()
    {
        m_undoList.clear();
        m_machine.emplace(m_program, m_program.screens[m_screen].cells, m_seed).recordUndoIn(&m_undoList);
        m_machine->start();
    }

    void undo()
    {
        for (bool changed = false; m_program.prelude.hasUndo && !changed && !m_undoList.empty();
             m_undoList.pop_back()) {
            changed = m_undoList.back() != m_machine->board().objects();
            m_machine->board().load(m_undoList.back());
        }
    }

    const Program& m_program;
    size_t m_screen;
    std::string m_seed;
    std::optional<Machine> m_machine;
    std::vector<std::vector<ObjectId>> m_undoList;
};

std::optional<Program> compiled(const QJsonObject& each)
{
    try {
        return compile(textAt(each, "source"), "game");
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

/// Compares with what the reference engine did.
class PuzzleScriptCasesTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase()
    {
        if (dataPath("demo").empty())
            QSKIP("the reference data is not beside the checkout");
    }

    void recordedPlaysEndAsTheyDid()
    {
        int played = 0;
        for (const QJsonObject& each : casesIn("playthroughs.jsonl")) {
            const std::optional<Program> program = compiled(each);
            QVERIFY2(program || each["compile_errors"].toInt() > 0, textAt(each, "name").c_str());
            if (!program)
                continue;
            Sitting sitting(*program, each["level"].toInt(), textAt(each, "seed"));
            for (const auto& key : each["inputs"].toArray())
                sitting.press(key.toString().toStdString());
            QVERIFY2(sitting.objects() == each["expected"].toArray(), textAt(each, "name").c_str());
            ++played;
        }
        QVERIFY(played >= 454);
    }

    void weRefuseWhatTheReferenceRefuses()
    {
        const std::vector<QJsonObject> cases = casesIn("errors.jsonl");
        size_t agreed = 0;
        for (const QJsonObject& each : cases) {
            const bool compiles = compiled(each).has_value();
            QVERIFY2(compiles || !each["compiles"].toBool(), textAt(each, "name").c_str());
            agreed += compiles == each["compiles"].toBool() ? 1 : 0;
        }
        QVERIFY(100 * agreed >= 99 * cases.size());
    }

    void everyDemoLoadsAndIsWrittenBackUnchanged()
    {
        for (const QJsonObject& each : casesIn("demo_index.jsonl")) {
            const std::filesystem::path file = dataPath("demo/" + textAt(each, "file"));
            const auto game = gameFromFile(file);
            std::vector<LevelEntry> levels = readLevels(*game, file);
            QCOMPARE(std::ssize(levels), each["levels"].toInt());
            const LevelFormat& format = *game->ownFormats().front();
            const std::string bytes = readBytes(file, largestTextFile);
            QVERIFY2(format.writeAll(*game, levels) == bytes, file.c_str());

            std::ranges::reverse(levels);
            levels.push_back({levels.front().level.flipped({true, true})});
            const std::vector<LevelEntry> again =
                format.read(*game, decodeText(format.writeAll(*game, levels), "game"), "game");
            QVERIFY2(std::ranges::equal(levels, again, {}, &LevelEntry::level, &LevelEntry::level),
                     file.c_str());
        }
    }

    void shortestSolutionsAreAsLong()
    {
        for (const QJsonObject& each : casesIn("solutions.jsonl")) {
            const std::string name = textAt(each, "game");
            const auto game = gameFromFile(dataPath("demo/" + name));
            const Analysis analysis =
                game->decide(game->info().ownLevels[each["level"].toInt()], Budget::normal());
            QVERIFY2(analysis.verdict ==
                         (each["result"] == "solved" ? Verdict::Playable : Verdict::Unplayable),
                     name.c_str());
            QVERIFY2(std::ssize(analysis.solution) == each["length"].toInt() &&
                         (analysis.optimal || !analysis.playable()),
                     name.c_str());
        }
    }
};

QTEST_GUILESS_MAIN(PuzzleScriptCasesTest)
#include "puzzlescriptcasestest.moc"
