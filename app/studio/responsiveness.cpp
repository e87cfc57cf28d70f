#include "app/studio/responsiveness.h"

#include "api/registration.h"
#include "core/error.h"
#include "core/platform/system.h"
#include "core/stopwatch.h"
#include "core/threadpool.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/mainwindow.h"
#include "ui/suggestions/suggester.h"

#include <QAction>
#include <QApplication>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QPushButton>
#include <QTemporaryDir>

#include <iostream>

namespace tilewright {
namespace {

class Probe
{
public:
    Probe()
    {
        m_window.resize(1366, 738);
        m_window.document().reset(ui::blankProject(m_game), {});
        m_window.show();
        // A tick that comes late shows how long the GUI thread was kept from its events.
        m_ticker.setTimerType(Qt::PreciseTimer);
        m_ticker.callOnTimeout(
            [this] { m_longestGap = std::max(m_longestGap, std::exchange(m_sinceTick, {}).seconds()); });
        m_ticker.start(2);
        waitUntil([this] { return gallery().count() == suggestions; });
    }

    QJsonObject measure(int repeats)
    {
        constexpr int editsEach = 8;
        std::vector<double> first;
        std::vector<double> all;
        std::vector<double> bare;
        const auto generator = builtInRegistry().readyMethod(m_game).load(m_game, {});
        for (int i = 0; i < editsEach * repeats; ++i) {
            const Stopwatch watch;
            edit();
            waitUntil([this] { return gallery().count() > 0; });
            gallery().viewport()->repaint();
            first.push_back(watch.seconds());
            waitUntil([this] { return gallery().count() == suggestions; });
            gallery().viewport()->repaint();
            all.push_back(watch.seconds());

            const Stopwatch alone;
            ThreadPool workers;
            suggest(*generator,
                    {.sketch = m_window.document().sketch(), .count = suggestions, .seed = m_random.next()},
                    {workers, {}});
            bare.push_back(alone.seconds());
        }

        const double calmStall = longestStall(repeats);
        find<QPushButton>("startTraining").click();
        const double stall = longestStall(repeats);
        QPushButton& cancel = find<QPushButton>("cancelTraining");
        if (!cancel.isEnabled())
            throw InputError("training did not run: {}", find<QLabel>("trainingStatus").text().toStdString());
        const double cancelTraining =
            secondsToStop(cancel, [this] { return find<QPushButton>("startTraining").isEnabled(); });

        find<QAction>("designPage").trigger();
        m_window.document().setTargets({{0, {5000, 5000}}});
        QPushButton& stop = find<QPushButton>("stopGenerating");
        waitUntil([&stop] { return stop.isVisible(); });
        const double cancelSearch = secondsToStop(stop, [&stop] { return !stop.isVisible(); });

        const double smallStall = stallWithLevels(1, repeats);
        const double largeStall = stallWithLevels(10'000, repeats);

        const double whatIfStall = stallWithWhatIf(repeats);

        return {{"part", "studio"},
                {"platform", QApplication::platformName()},
                {"first_ms", 1000 * median(first)},
                {"twelve_ms", 1000 * median(all)},
                {"slowest_first_ms", 1000 * std::ranges::max(first)},
                {"slowest_twelve_ms", 1000 * std::ranges::max(all)},
                {"baseline_ms", 1000 * median(bare)},
                {"ratio", median(all) / median(bare)},
                {"stall_ms", 1000 * stall},
                {"baseline_stall_ms", 1000 * calmStall},
                {"what_if_stall_ms", 1000 * whatIfStall},
                {"cancel_training_ms", 1000 * cancelTraining},
                {"cancel_search_ms", 1000 * cancelSearch},
                {"small_project_stall_ms", 1000 * smallStall},
                {"large_project_stall_ms", 1000 * largeStall}};
    }

private:
    static constexpr int suggestions = 12;

    template <typename Child>
    Child& find(const char* name)
    {
        return *m_window.findChild<Child*>(name);
    }

    ui::Gallery& gallery() { return find<ui::Gallery>("suggestions"); }

    static void waitUntil(const std::function<bool()>& done)
    {
        constexpr double limitSeconds = 60;
        for (const Stopwatch watch; !done(); QApplication::processEvents(QEventLoop::WaitForMoreEvents)) {
            if (watch.seconds() > limitSeconds)
                throw InputError("the studio did not respond within {} s", limitSeconds);
        }
    }

    static double secondsToStop(QPushButton& button, const std::function<bool()>& stopped)
    {
        const Stopwatch watch;
        button.click();
        waitUntil(stopped);
        return watch.seconds();
    }

    /// Moves one locked wall to another cell.
    void edit()
    {
        ui::Document& document = m_window.document();
        Level level(document.sketch().size());
        Locks locks(level.size());
        m_wall = (m_wall + 1 + m_random.below(level.area() - 1)) % level.area();
        level[m_wall] = m_game.firstTile(TileKind::Solid);
        locks[m_wall] = Lock::Locked;
        document.setLocks("Unlock", Locks(level.size()));
        document.paint("Draw", level);
        document.setLocks("Lock", locks);
    }

    /// Edits on the design page, then watches the training page, each for this many seconds.
    double longestStall(int seconds)
    {
        constexpr double secondsBetweenEdits = 0.25;
        m_sinceTick = {};
        m_longestGap = 0;
        for (const bool editing : {true, false}) {
            find<QAction>(editing ? "designPage" : "trainingPage").trigger();
            for (const Stopwatch watch; watch.seconds() < seconds;) {
                if (editing)
                    edit();
                waitUntil([pause = Stopwatch()] { return pause.seconds() > secondsBetweenEdits; });
            }
        }
        return m_longestGap;
    }

    /// Jumps about the list, edits, adds a level and undoes all that, with autosave at work.
    double stallWithLevels(int count, int seconds)
    {
        ui::Document& document = m_window.document();
        Project project = ui::sampleProject(m_game);
        project.levels.resize(count, ProjectLevel(project.levels.front()));
        document.reset(std::move(project), {});
        const auto pause = [] { waitUntil([watch = Stopwatch()] { return watch.seconds() > 0.1; }); };
        pause();
        m_longestGap = 0;
        for (const Stopwatch watch; watch.seconds() < seconds; pause()) {
            document.setCurrentIndex(m_random.below(count));
            pause();
            edit();
            pause();
            find<QAction>("addLevel").trigger();
            pause();
            for (; document.history().canUndo(); pause())
                document.history().undo();
        }
        return m_longestGap;
    }

    /// Takes suggestions in a large level, while every cell is forecast and the grid of levels is bred.
    double stallWithWhatIf(int seconds)
    {
        const Game& game = builtInRegistry().game("zelda");
        const Size size{16, 12};
        const std::vector<Suggestion> levels =
            Engine(game).generate({.count = 4, .seed = 1, .size = size}).levels;
        m_window.document().reset({&game, {ui::blankLevel(game, size, "Large")}}, {});
        find<QAction>("whatIf").setChecked(true);
        find<QPushButton>("explore").click();
        const auto pause = [] { waitUntil([watch = Stopwatch()] { return watch.seconds() > 0.5; }); };
        pause();
        m_longestGap = 0;
        for (const Stopwatch watch; watch.seconds() < seconds; pause())
            m_window.document().paint("Draw", m_random.pick(levels).level);
        return m_longestGap;
    }

    const Game& m_game = builtInRegistry().game("sokoban");
    ui::MainWindow m_window{builtInRegistry()};
    Random m_random{1};
    int m_wall = 0;
    QTimer m_ticker;
    Stopwatch m_sinceTick;
    double m_longestGap = 0;
};

} // namespace

int measureResponsiveness(int repeats)
{
    const QTemporaryDir home;
    platform::keepUserFilesIn(ui::pathOf(home.path()));
    ui::applyRememberedTheme();
    try {
        std::cout << QJsonDocument(Probe().measure(repeats)).toJson(QJsonDocument::Compact).toStdString()
                  << '\n';
        return 0;
    } catch (const InputError& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}

} // namespace tilewright
