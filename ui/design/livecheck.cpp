#include "ui/design/livecheck.h"

#include "core/genres/genre.h"
#include "core/playthrough.h"

#include <tilewright/tilewright.h>

namespace tilewright::ui {

LiveCheck::LiveCheck(Document& document) : m_document(document)
{
    connect(&document, &Document::currentChanged, this, &LiveCheck::followDocument);
    connect(&m_background, &BackgroundTask::failed, this, [this](const QString& message) {
        m_analysis = {.reason = message.toStdString()};
        emit changed();
    });
    followDocument();
}

const std::optional<Analysis>& LiveCheck::analysis() const
{
    // Listeners to projectReplaced ask before the new level has been announced.
    static const std::optional<Analysis> none;
    return m_game == &m_document.game() ? m_analysis : none;
}

bool LiveCheck::canGoDeeper() const
{
    return m_analysis && !m_searchedDeep && m_game->genre().playStyle().seeksShortest() &&
           (m_analysis->verdict == Verdict::Unknown || !m_analysis->optimal);
}

void LiveCheck::searchDeeper()
{
    search({Budget::deep()});
}

void LiveCheck::searchAgain()
{
    search({Budget::quick(), Budget::normal()});
}

void LiveCheck::followDocument()
{
    if (m_game == &m_document.game() && m_level == m_document.sketch().level)
        return;
    m_game = &m_document.game();
    m_level = m_document.sketch().level;
    searchAgain();
}

void LiveCheck::search(std::vector<Budget> budgets)
{
    m_analysis.reset();
    m_route.clear();
    m_background.start([this, game = m_game, level = m_level,
                        budgets = std::move(budgets)](const BackgroundTask::Context& context) {
        Analysis analysis;
        for (size_t i = 0; i < budgets.size() && analysis.verdict == Verdict::Unknown; ++i)
            analysis = Engine(*game).check(level, budgets[i], context.execution.stop);
        const std::vector<Cell> route =
            analysis.playable() && game->info().hasPlay
                ? game->genre().playStyle().marksFor(*game->play(level), analysis.solution).route
                : std::vector<Cell>();
        const bool deep =
            budgets.back().nodes == Budget::deep().nodes && !context.execution.stop.stop_requested();
        context.post([this, analysis, route, deep] {
            m_analysis = analysis;
            m_route = route;
            m_searchedDeep = deep;
            emit changed();
        });
    });
    emit changed();
}

} // namespace tilewright::ui
