#include "ui/suggestions/suggester.h"

#include "core/stopwatch.h"
#include "core/text.h"
#include "ui/common/qttext.h"

namespace tilewright::ui {
namespace {

/// The cards that the user can see already keep their places. The pipeline's own order fills the rest.
void completeGallery(Gallery& gallery, const Suggestions& result, int count)
{
    for (const Suggestion& level : result.levels) {
        if (gallery.count() < count &&
            std::ranges::count(gallery.levels(), level.level, &Suggestion::level) == 0)
            gallery.append(level);
    }
}

} // namespace

Suggester::Suggester(ModelLibrary& library, Gallery& gallery) : m_gallery(gallery), m_library(library)
{
    connect(&m_worker, &Worker::busyChanged, this, &Suggester::busyChanged);
    connect(&m_worker, &Worker::failed, this, [this](const QString& message) {
        m_gallery.setPlaceholder("No levels");
        emit finished(sentence(message.toStdString()), Shortfall());
    });
}

void Suggester::start(const LibraryEntry& entry, const Request& request)
{
    m_origin = entry.originWith(request.seed);
    m_gallery.setLevels(*entry.game, {}, request.targets);
    m_gallery.setPlaceholder("Searching…");
    m_worker.start([this, &library = m_library, entry, request](const Worker::Context& context) {
        const Stopwatch watch;
        Suggestions result;
        PipelineListener listener;
        listener.deliver = [&result](const Suggestion& level) { result.levels.push_back(level); };
        listener.preview = [&](const Suggestion& level) {
            context.post(
                [this, level, count = request.count] { completeGallery(m_gallery, {{level}, {}}, count); });
        };
        result.outcome = runPipeline(*library.load(entry), request, context.job, listener);
        context.post([this, result, count = request.count, seconds = watch.seconds()] {
            completeGallery(m_gallery, result, count);
            m_gallery.setPlaceholder("No levels");
            const auto& shortfall = result.outcome.shortfall;
            const QString time = seconds < 1 ? QString("%1 ms").arg(qRound(1000 * seconds))
                                             : QString("%1 s").arg(seconds, 0, 'f', 1);
            emit finished(shortfall ? sentence(shortfall->reason)
                                    : qt(counted(m_gallery.count(), "playable level")) + " in " + time,
                          shortfall);
        });
    });
}

} // namespace tilewright::ui
