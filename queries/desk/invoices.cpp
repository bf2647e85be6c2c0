#include "queries/desk/invoices.hpp"

#include "infra/postgres/paged.hpp"
#include "queries/sealed.hpp"

namespace posada::queries {
namespace {

/// The columns that a list and a whole invoice both start with.
struct InvoiceRow {
    InvoiceHead head;
    ReservationId reservation_id;
    LodgingId lodging_id;
    std::optional<std::string> buyer_box;
    std::optional<pg::Bytes> buyer_key;

    [[nodiscard]] std::optional<Buyer> buyer() const {
        return pg::from_sql<std::optional<Buyer>>(open_text(buyer_box, buyer_key));
    }
};
BOOST_DESCRIBE_STRUCT(InvoiceRow, (), (head, reservation_id, lodging_id, buyer_box, buyer_key))

struct WholeInvoiceRow : InvoiceRow {
    Items items;
};
BOOST_DESCRIBE_STRUCT(WholeInvoiceRow, (InvoiceRow), (items))

struct SummaryRow : InvoiceRow {
    Money net;
    Money vat;
    Money levies;
    std::optional<InvoiceNumber> reversed_by;
};
BOOST_DESCRIBE_STRUCT(SummaryRow, (InvoiceRow), (net, vat, levies, reversed_by))

constexpr std::string_view invoice_columns =
    "head, reservation_id, lodging_id, buyer_box, (SELECT key FROM vault.keys k WHERE k.id = buyer_key)";

InvoiceSummary summary_in(const pg::Rows& rows, std::size_t at) {
    const auto row = rows.as<SummaryRow>(at);
    InvoiceSummary summary{static_cast<const InvoiceName&>(row.head), row.lodging_id, row.reservation_id};
    if (row.head.reverses) summary.reverses = row.head.reverses->number;
    summary.reversed_by = row.reversed_by;
    if (const auto buyer = row.buyer()) {
        summary.buyer_name = buyer->name;
        summary.buyer_country = buyer->country;
        summary.buyer_tax_id = buyer->tax_id;
    }
    summary.currency = row.head.currency;
    summary.net = row.net;
    summary.vat = row.vat;
    summary.levies = row.levies;
    summary.total = row.head.total;
    return summary;
}

/// `source` names the table `i`.
Page<InvoiceSummary> summaries(pg::Connection& db, const pg::Sql& source, const Paging& paging) {
    const auto columns = fmt::format(
        R"({}, net, vat, levies, (SELECT year || '-' || count FROM invoices WHERE reservation_id = i.reservation_id AND reverses = i.id))",
        invoice_columns);
    return pg::page_of<InvoiceSummary>(db, {.columns = columns, .source = source, .order = "lodging_id, year, count"},
                                       paging, summary_in);
}

}  // namespace

void InvoiceFilter::check(FieldErrors& errors) const {
    if (from && to) check_range(*from, *to, std::numeric_limits<int>::max(), errors);
}

Result<Invoice> find_invoice(pg::Connection& db, InvoiceId id) {
    const auto row = db.run(fmt::format("SELECT {}, items FROM invoices WHERE id = $1", invoice_columns), id)
                         .first<WholeInvoiceRow>();
    if (!row) return no_such("invoice");
    Invoice invoice{row->head, row->reservation_id, row->lodging_id, row->buyer()};
    invoice.set_items(row->items);
    return invoice;
}

std::vector<InvoiceSummary> invoices_of(pg::Connection& db, ReservationId id) {
    return summaries(db, pg::Sql("FROM invoices i WHERE reservation_id = {}", id), Paging::whole()).items;
}

Page<InvoiceSummary> list_invoices(pg::Connection& db, const InvoiceFilter& filter,
                                   const LodgingAccess& lodging_access) {
    pg::Sql source("FROM invoices i WHERE");
    source.add(lodging_access.covers("lodging_id"))
        .add_if("AND lodging_id = {}", filter.lodging)
        .add_if("AND issued_on >= {}", filter.from)
        .add_if("AND issued_on <= {}", filter.to);
    const pg::Transaction one_state(db, pg::Transaction::snapshot);
    return summaries(db, source, filter);
}

}  // namespace posada::queries
