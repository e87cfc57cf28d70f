#include "ui/suggestions/suggester.h"

#include "core/stopwatch.h"
#include "core/text.h"
#include "ui/common/qttext.h"
#include "ui/common/wording.h"

namespace tilewright::ui {

Suggester::Suggester(ModelLibrary& library, Gallery& gallery) : m_gallery(gallery), m_library(library)
{
    m_holdBack.setInterval(25);
    m_holdBack.setSingleShot(true);
    connect(&m_holdBack, &QTimer::timeout, this, [this] { showLevels(m_held); });
    m_quietStart.setInterval(300);
    m_quietStart.setSingleShot(true);
    connect(&m_quietStart, &QTimer::timeout, this, &Suggester::reportProgress);
    connect(&m_background, &BackgroundTask::busyChanged, this, &Suggester::busyChanged);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        stopTimers();
        m_gallery.setPlaceholder("No levels");
        emit finished(inScreenWords(*m_game, sentence(message.toStdString())), Shortfall());
    });
}

void Suggester::start(const LibraryEntry& entry, const Request& request, std::optional<Slope> slope)
{
    m_game = entry.game;
    m_origin = slope ? Origin() : entry.originWith(request.seed);
    m_count = request.count;
    m_held.clear();
    m_holdBack.start();
    m_quietStart.start();
    m_gallery.setLevels(*entry.game, {}, request.targets);
    m_gallery.setPlaceholder("Searching…");
    m_background.start([this, &library = m_library, entry, request,
                        slope](const BackgroundTask::Context& context) {
        const Stopwatch watch;
        Suggestions result;
        PipelineListener listener;
        listener.deliver = [&result](const Suggestion& level) { result.levels.push_back(level); };
        listener.preview = [&](const Suggestion& level) {
            context.post([this, level] {
                m_holdBack.isActive() ? m_held.push_back(level) : showLevels({level});
                if (!m_quietStart.isActive())
                    reportProgress();
            });
        };
        int shownPercent = -1;
        const ExecutionContext execution{
            context.execution.workers, context.execution.stop,
            [&](const std::string& activity, double share) {
                const int done = static_cast<int>(100 * share);
                if (std::exchange(shownPercent, done) != done)
                    context.post([this, text = QString("%1… %2%").arg(sentence(activity)).arg(done)] {
                        m_gallery.setPlaceholder(text);
                    });
            }};
        try {
            if (slope)
                result = nearbyLevels(*entry.game, request, *slope, execution);
            else
                result.outcome = library.load(entry).stream(request, listener, RunOptions::within(execution));
        } catch (const ExampleError& error) {
            context.post([this, trace = error.trace()] { emit exampleFailed(trace); });
            // The lines after the first draw in text what the canvas shows better.
            const std::string_view headline = split(error.what(), '\n').front();
            result.outcome.shortfall = {std::string(headline.substr(0, headline.find_last_not_of('.') + 1))};
        }
        context.post([this, result, seconds = watch.seconds()] {
            stopTimers();
            showLevels(result.levels);
            m_gallery.setPlaceholder("No levels");
            const auto& shortfall = result.outcome.shortfall;
            const QString time = seconds < 1 ? QString("%1 ms").arg(qRound(1000 * seconds))
                                             : QString("%1 s").arg(seconds, 0, 'f', 1);
            emit finished(shortfall ? inScreenWords(*m_game, sentence(shortfall->reason))
                                    : qt(counted(m_gallery.count(), "playable level")) + " in " + time,
                          shortfall);
        });
    });
}

void Suggester::abandon()
{
    stopTimers();
    m_background.abandon();
}

void Suggester::stopTimers()
{
    m_holdBack.stop();
    m_quietStart.stop();
}

void Suggester::reportProgress()
{
    emit progressed(QString("Found %1 of %2 so far…").arg(m_gallery.count()).arg(m_count));
}

void Suggester::showLevels(const std::vector<Suggestion>& levels)
{
    // The cards that the user can see already keep their places.
    for (const Suggestion& level : levels) {
        if (m_gallery.count() < m_count &&
            std::ranges::count(m_gallery.levels(), level.level, &Suggestion::level) == 0)
            m_gallery.append(level);
    }
}

} // namespace tilewright::ui
