#include "ui/packs/packdialog.h"

#include "ui/common/gallery.h"
#include "ui/common/lineplot.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"
#include "ui/common/wording.h"
#include "ui/exchange/exchange.h"
#include "ui/packs/packform.h"
#include "ui/packs/packplayer.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

namespace tilewright::ui {

PackDialog::PackDialog(ModelLibrary& library, LibraryEntry entry, Request base, QWidget* parent)
    : QDialog(parent)
    , m_library(library)
    , m_entry(std::move(entry))
    , m_form(new PackForm(*m_entry.game, std::move(base)))
    , m_plot(new LinePlot("packPlot"))
    , m_gallery(new Gallery("packLevels", Gallery::Shape::Strip))
    , m_status(makeParagraph("muted", "packStatus"))
    , m_pin(withTip(makeButton("&Pin", "pinLevel"), "Keep the chosen level when the pack is made again"))
    , m_reroll(
          withTip(makeButton("Roll &Again", "rollLevel"), "Put another level in the place of the chosen one"))
    , m_earlier(
          withTip(makeButton("&Earlier", "moveEarlier"), "Swap the chosen level with the one before it"))
    , m_later(withTip(makeButton("La&ter", "moveLater"), "Swap the chosen level with the one after it"))
    , m_play(withTip(makeButton("Pla&y", "playPack", "gamepad"), "Play the pack, from the chosen level on"))
    , m_export(withTip(makeButton("E&xport…", "exportPack", "export"), "Write the pack to a file"))
    , m_buttons(makeDialogButtons(this, "Add to Project"))
{
    setWindowTitle("Make a Pack");
    resizeWithinScreen(*this, 1180, 560);
    buildLayout();
    connect(m_form, &PackForm::changed, this, [this] { generate(std::nullopt); });
    connect(m_pin, &QPushButton::clicked, this, &PackDialog::togglePin);
    connect(m_reroll, &QPushButton::clicked, this, [this] { generate(m_gallery->currentRow()); });
    connect(m_earlier, &QPushButton::clicked, this, [this] { moveBy(-1); });
    connect(m_later, &QPushButton::clicked, this, [this] { moveBy(1); });
    connect(m_play, &QPushButton::clicked, this, [this] {
        PackPlayer({m_entry.game, levels()}, std::max(0, m_gallery->currentRow()), this).exec();
    });
    connect(m_export, &QPushButton::clicked, this, &PackDialog::exportPack);
    connect(m_gallery, &QListWidget::currentRowChanged, this, &PackDialog::showState);
    connect(&m_background, &BackgroundTask::busyChanged, this, &PackDialog::showState);
    connect(&m_background, &BackgroundTask::failed, this,
            [this](const QString& message) { m_pack.shortfall = message.toStdString(); });
    generate(std::nullopt);
}

void PackDialog::buildLayout()
{
    m_gallery->setFixedHeight(152);
    m_gallery->markCurrentCard();
    QPushButton* again = m_buttons->addButton("Generate Again", QDialogButtonBox::ResetRole);
    again->setToolTip("Replace every level that is not pinned");
    connect(again, &QPushButton::clicked, this, [this] { generate(std::nullopt); });
    m_buttons->addButton(m_export, QDialogButtonBox::ActionRole);
    for (QPushButton* button : {m_pin, m_reroll, m_earlier, m_later, m_play})
        button->setAutoDefault(false);

    QBoxLayout* top = makeRow({m_form, m_plot});
    top->setStretch(1, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top, 1);
    layout->addWidget(m_gallery);
    layout->addLayout(makeRow({m_pin, m_reroll, m_earlier, m_later, m_play, nullptr}));
    layout->addWidget(m_status);
    layout->addWidget(m_buttons);
}

std::vector<ProjectLevel> PackDialog::levels() const
{
    std::vector<ProjectLevel> result;
    for (const PackLevel& level : m_pack.levels) {
        Sketch sketch(level.suggestion.level);
        if (sketch.size() == m_plan.request.size())
            sketch.locks = m_plan.request.sketch.locks;
        result.push_back({"Pack " + std::to_string(result.size() + 1),
                          std::move(sketch),
                          m_plan.request.targets,
                          {},
                          m_entry.originWith(level.seed)});
    }
    return result;
}

void PackDialog::keyPressEvent(QKeyEvent* event)
{
    // Enter ends a number. It must not also accept a pack that has only just begun.
    if (!m_background.busy() || (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter))
        QDialog::keyPressEvent(event);
}

void PackDialog::generate(std::optional<int> onlyRow)
{
    m_plan = m_form->plan();
    for (int row = 0; row < std::ssize(m_pack.levels); ++row) {
        const PackLevel& level = m_pack.levels[row];
        if (row == onlyRow)
            m_rejected.push_back(level.suggestion);
        else if (level.index < m_plan.request.count && (onlyRow || isPinned(level)))
            m_plan.pinned[level.index] = level.suggestion;
    }
    m_plan.rejected = m_rejected;
    if (onlyRow)
        m_plan.ends = {m_pack.curve.first, m_pack.curve.last};
    m_message.clear();
    m_pack.shortfall.clear();
    m_background.start([this, plan = m_plan, before = m_pack.levels](const BackgroundTask::Context& context) {
        const auto show = [&](Pack pack) {
            for (PackLevel& level : pack.levels) {
                const auto old = std::ranges::find(before, level.index, &PackLevel::index);
                level.seed = plan.pinned.contains(level.index) ? old->seed : level.seed;
            }
            context.post([this, pack] {
                m_pack = pack;
                m_form->showEnds(pack.curve);
                showPack();
            });
        };
        show(m_library.load(m_entry).buildPack(plan, RunOptions::within(context.execution), show));
    });
}

bool PackDialog::isPinned(const PackLevel& level) const
{
    return m_pinned.contains(fingerprint(level.suggestion.level));
}

void PackDialog::togglePin()
{
    const std::uint64_t key = fingerprint(m_pack.levels[m_gallery->currentRow()].suggestion.level);
    if (m_pinned.erase(key) == 0)
        m_pinned.insert(key);
    showPack();
}

void PackDialog::moveBy(int step)
{
    const int row = m_gallery->currentRow();
    std::swap(m_pack.levels[row].suggestion, m_pack.levels[row + step].suggestion);
    std::swap(m_pack.levels[row].seed, m_pack.levels[row + step].seed);
    m_gallery->setCurrentRow(row + step);
    showPack();
}

void PackDialog::exportPack()
{
    m_message =
        exportProject(this, {m_entry.game, levels()}, "Export the pack", qt(m_entry.game->name()) + " pack");
    showState();
}

void PackDialog::showPack()
{
    const MetricInfo& metric = m_entry.game->info().metrics[m_pack.curve.metric];
    Series asked{"Asked for"};
    for (int i = 0; i < m_pack.curve.levels; ++i)
        asked.points << QPointF(i + 1, m_pack.curve.targetAt(*m_entry.game, i).range.low);
    Series found{"Found", {}, Series::Style::Dots};
    std::vector<Suggestion> cards;
    QStringList remarks;
    for (const PackLevel& level : m_pack.levels) {
        const double value = level.suggestion.analysis.metrics[m_pack.curve.metric];
        found.points << QPointF(level.index + 1, value);
        cards.push_back(level.suggestion);
        remarks << (isPinned(level) ? "Pinned · " + QString::number(value)
                                    : qt(metric.title) + " " + QString::number(value));
    }
    m_plot->showSeries({asked, found}, "Level", qt(metric.title));
    const int row = std::min(m_gallery->currentRow(), static_cast<int>(cards.size()) - 1);
    m_gallery->setLevels(*m_entry.game, std::move(cards), m_plan.request.targets);
    m_gallery->setRemarks(remarks);
    m_gallery->setCurrentRow(row);
    showState();
}

void PackDialog::showState()
{
    const bool busy = m_background.busy();
    const auto count = static_cast<int>(m_pack.levels.size());
    const bool fellShort = !busy && !m_pack.shortfall.empty();
    m_status->setText(
        !m_message.isEmpty() ? m_message
        : fellShort
            ? inScreenWords(*m_entry.game, sentence(m_pack.shortfall)) + "."
            : QString(busy ? "%1 of %2 so far…" : "Found %1 of %2.").arg(count).arg(m_plan.request.count));
    setRole(m_status, fellShort ? "warning" : "muted");

    const int row = m_gallery->currentRow();
    const bool hasChoice = !busy && row >= 0 && row < count;
    const bool pinned = hasChoice && isPinned(m_pack.levels[row]);
    m_pin->setEnabled(hasChoice);
    m_pin->setText(pinned ? "Un&pin" : "&Pin");
    m_reroll->setEnabled(hasChoice && !pinned);
    m_earlier->setEnabled(hasChoice && row > 0);
    m_later->setEnabled(hasChoice && row + 1 < count);
    m_play->setEnabled(!busy && count > 0 && m_entry.game->info().hasPlay);
    m_export->setEnabled(!busy && count > 0);
    QPushButton* add = m_buttons->button(QDialogButtonBox::Ok);
    add->setEnabled(count > 0);
    add->setText(busy ? QString("Add %1 So Far").arg(count) : "Add to Project");
}

} // namespace tilewright::ui
