#pragma once

#include "ui/common/backgroundtask.h"
#include "ui/document/document.h"

namespace tilewright::ui {

/// Keeps the solver's verdict on the current level up to date. It tries the quick budget, then the normal
/// one.
class LiveCheck : public QObject
{
    Q_OBJECT

public:
    explicit LiveCheck(Document& document);

    /// Empty while the solver works.
    const std::optional<Analysis>& analysis() const;
    /// The player's cells along the solution.
    const std::vector<Cell>& route() const { return m_route; }

    /// Whether the deep budget could tell more.
    bool canGoDeeper() const;
    void searchDeeper();
    void searchAgain();
    void cancel() { m_background.cancel(); }

signals:
    void changed();

private:
    void followDocument();
    void search(std::vector<Budget> budgets);

    Document& m_document;
    const Game* m_game = nullptr;
    Level m_level;
    std::optional<Analysis> m_analysis;
    std::vector<Cell> m_route;
    bool m_searchedDeep = false;
    BackgroundTask m_background{1};
};

} // namespace tilewright::ui
