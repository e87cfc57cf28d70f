#pragma once

#include "core/pipeline/nearby.h"
#include "core/pipeline/pipeline.h"
#include "ui/common/backgroundtask.h"
#include "ui/common/gallery.h"
#include "ui/document/modellibrary.h"

#include <QTimer>

namespace tilewright::ui {

/// Runs requests through the pipeline off the GUI thread, and fills a gallery as levels are verified.
class Suggester : public QObject
{
    Q_OBJECT

public:
    /// A designer who is waiting would rather hear soon that a wish is out of reach.
    static constexpr double interactiveEffort = 0.4;

    Suggester(ModelLibrary& library, Gallery& gallery);

    /// Any earlier request becomes stale.
    /// With a slope, it looks for small changes to the sketch, and the generator is not asked.
    void start(const LibraryEntry& entry, const Request& request, std::optional<Slope> slope = {});
    /// Ends the search, and keeps what it found.
    void cancel() { m_background.cancel(); }
    void abandon();
    bool busy() const { return m_background.busy(); }

    /// Where the gallery's levels come from.
    const Origin& origin() const { return m_origin; }

signals:
    void busyChanged(bool busy);
    /// Comes once a search has proved slow, and then with each level that it finds.
    void progressed(const QString& summary);
    /// Comes before finished(), if the generator could not learn from an example.
    void exampleFailed(const ExampleError::Trace& trace);
    /// `summary` says how it went, and `shortfall` whether that was less than asked for.
    void finished(const QString& summary, const std::optional<Shortfall>& shortfall);

private:
    void stopTimers();
    void reportProgress();
    void showLevels(const std::vector<Suggestion>& levels);

    Gallery& m_gallery;
    ModelLibrary& m_library;
    const Game* m_game = nullptr;
    Origin m_origin;
    int m_count = 0;
    /// While this runs, levels are held back: a search that ends in time is shown in the pipeline's order,
    /// which its seed repeats. A slower one shows each level as it comes.
    QTimer m_holdBack;
    std::vector<Suggestion> m_held;
    /// A search that ends while this runs reports no progress.
    QTimer m_quietStart;
    BackgroundTask m_background;
};

} // namespace tilewright::ui
