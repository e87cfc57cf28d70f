#include "ui/scripts/frontview.h"

#include "ui/common/lineplot.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/scripts/paretoplot.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

#include <numeric>

namespace tilewright::ui {
namespace {

constexpr const char* invitation =
    "Each dot is a script, and the large ones are the Pareto front. Click one to open it.";

const std::vector<double>& scoresOf(const EvolvedScript& script)
{
    return script.fresh ? script.fresh->objectives : script.objectives;
}

} // namespace

FrontView::FrontView()
    : m_across(withTip(makeComboBox("objectiveAcross"), "The objective from left to right"))
    , m_up(withTip(makeComboBox("objectiveUp"), "The objective from bottom to top"))
    , m_plot(new ParetoPlot)
    , m_scores(makeParagraph("muted", "chosenScores"))
    , m_hypervolume(new LinePlot("hypervolumePlot"))
    , m_fronts(new LinePlot("frontCountPlot"))
{
    m_scores->setFixedHeight(3 * fontMetrics().lineSpacing());
    m_scores->setAlignment(Qt::AlignTop);
    QBoxLayout* axes = makeRow({makeLabel("Across"), m_across, makeLabel("Up"), m_up});
    axes->setStretchFactor(m_across, 1);
    axes->setStretchFactor(m_up, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(axes);
    layout->addWidget(m_plot, 2);
    layout->addWidget(m_scores);
    layout->addLayout(makeRow({m_hypervolume, m_fronts}), 1);
    for (QComboBox* box : {m_across, m_up})
        connect(box, &QComboBox::currentIndexChanged, this, &FrontView::showMembers);
    connect(m_plot, &ParetoPlot::chosen, this, &FrontView::choose);
    showProgress({});
}

void FrontView::showProgress(EvolutionProgress progress)
{
    constexpr size_t mostPoints = 300;
    const bool otherObjectives = progress.objectives != m_progress.objectives;
    m_progress = std::move(progress);
    std::ranges::stable_sort(m_progress.population, {}, [](const EvolvedScript& each) {
        return std::pair(-each.front, std::accumulate(scoresOf(each).begin(), scoresOf(each).end(), 0.0));
    });
    if (m_progress.best) {
        // Scores as evolved would hide the fresh ones behind their luck.
        std::erase_if(m_progress.population, [](const EvolvedScript& each) { return !each.fresh; });
        m_progress.population.push_back(*m_progress.best);
    }
    if (m_progress.population.empty())
        m_scores->setText(invitation);

    for (QComboBox* box : {m_across, m_up}) {
        const QSignalBlocker quiet(box);
        box->setEnabled(!m_progress.objectives.empty());
        if (!otherObjectives)
            continue;
        box->clear();
        for (const std::string& name : m_progress.objectives)
            box->addItem(qt(name));
    }
    if (otherObjectives) {
        // The default presets end with their hardest objective, playable and diversity; the paper's with the
        // hardest.
        const QSignalBlocker quietAcross(m_across);
        const QSignalBlocker quietUp(m_up);
        const int last = m_up->count() - 1;
        const bool endsWithDiversity = m_up->itemText(last) == "diversity";
        m_up->setCurrentIndex(endsWithDiversity ? std::max(0, last - 2) : last);
        m_across->setCurrentIndex(std::max(0, m_across->findText("diversity")));
    }
    showMembers();

    Series hypervolume;
    Series fronts;
    const std::vector<EvolutionProgress::Record>& history = m_progress.history;
    for (size_t generation = 0; generation < history.size(); generation += 1 + history.size() / mostPoints) {
        hypervolume.points << QPointF(static_cast<double>(generation), history[generation].hypervolume);
        fronts.points << QPointF(static_cast<double>(generation), history[generation].fronts);
    }
    m_hypervolume->showSeries({hypervolume}, "Generation", "Hypervolume");
    m_fronts->showSeries({fronts}, "Generation", "Fronts");
}

void FrontView::showMembers()
{
    ParetoPlot::View view{.xTitle = m_across->currentText(), .yTitle = m_up->currentText()};
    for (const EvolvedScript& each : m_progress.population) {
        const auto index = static_cast<int>(view.members.size());
        view.chosen = each.text == m_chosen ? index : view.chosen;
        view.best = m_progress.best ? index : view.best;
        view.members << QPointF(scoresOf(each)[m_across->currentIndex()],
                                scoresOf(each)[m_up->currentIndex()]);
    }
    m_plot->showMembers(std::move(view));
}

void FrontView::choose(int member)
{
    const EvolvedScript& script = m_progress.population[member];
    QStringList scores;
    for (size_t i = 0; i < m_progress.objectives.size(); ++i)
        scores << qt(m_progress.objectives[i]) + QChar::Nbsp + QString::number(scoresOf(script)[i], 'f', 2);
    m_scores->setText((script.fresh ? QString("On %1 fresh maps: ").arg(m_progress.freshMaps)
                                    : "As evolved, which flatters: ") +
                      scores.join(", "));
    m_chosen = script.text;
    showMembers();
    emit chosen(qt(m_chosen));
}

} // namespace tilewright::ui
