#include <algorithm>

#include "http/classic/lodging_models.hpp"
#include "http/classic/routes.hpp"
#include "http/reads/offers.hpp"
#include "queries/catalogue.hpp"
#include "queries/reports/lodging_report.hpp"

namespace posada::http::classic {
namespace {

struct SearchForm {
    DateTime check_in;
    DateTime check_out;
    int quantity_of_adult = 0;
    int quantity_of_childs = 0;
    int quantity_of_babies = 0;
    int quantity_of_retireds = 0;
    Guid tourist_spot_id_search;

    [[nodiscard]] Party party() const {
        return {.adults = quantity_of_adult,
                .children = quantity_of_childs,
                .babies = quantity_of_babies,
                .retirees = quantity_of_retireds};
    }
};
BOOST_DESCRIBE_STRUCT(SearchForm, (),
                      (check_in, check_out, quantity_of_adult, quantity_of_childs, quantity_of_babies,
                       quantity_of_retireds, tourist_spot_id_search))

struct OfferModel {
    /// The dates are echoed exactly as they were sent, because the client books with these strings.
    DateTime check_in;
    DateTime check_out;
    std::vector<int> quantity_of_guest;
    BriefModel lodging;
    json::Raw total_price_for_search;
};
BOOST_DESCRIBE_STRUCT(OfferModel, (), (check_in, check_out, quantity_of_guest, lodging, total_price_for_search))

struct ReportForm {
    Guid id_of_tourist_spot;
    DateTime check_in_max;
    DateTime check_out_max;
};
BOOST_DESCRIBE_STRUCT(ReportForm, (), (id_of_tourist_spot, check_in_max, check_out_max))

struct ReportLine {
    std::string name_of_lodging;
    int quantity_of_reserves = 0;
};
BOOST_DESCRIBE_STRUCT(ReportLine, (), (name_of_lodging, quantity_of_reserves))

Result<queries::OfferSearch> offer_search(const SearchForm& form) {
    auto fields = TRY(json::parse(json::write(form.party())));
    fields.set("checkIn", to_text(form.check_in.date)).set("checkOut", to_text(form.check_out.date));
    auto search = TRY(json::read<queries::OfferSearch>(fields.set("spot", form.tourist_spot_id_search.text())));
    static_cast<Paging&>(search) = Paging::whole();
    return search;
}

Result<std::vector<OfferModel>> search_lodgings(Call& call, const SearchForm& form) {
    constexpr std::string_view none_free = "No hay hospedajes disponibles para esa búsqueda.";
    const SpotId spot{form.tourist_spot_id_search.uuid};
    const auto lodgings = TRY(non_empty(
        queries::list_lodgings(*TRY(call.read(listings)), {Paging::whole(), {}, spot}, queries::LodgingAccess::none())
            .items,
        none_free));
    const auto spot_name = TRY(queries::find_spot(*TRY(call.read(listings)), spot)).name;
    const auto offers = TRY(search_offers_and_wait(call, TRY(offer_search(form))));

    const auto party = form.party();
    std::vector<OfferModel> models;
    for (const auto& offer : offers.items) {
        const auto lodging = std::ranges::find(lodgings, offer.lodging->id, &queries::Lodging::id);
        if (lodging == lodgings.end()) continue;  // It opened after `lodgings` was read.
        auto brief = brief_model(call, *lodging, spot_name);
        if (const auto* room = lodging->room_type(offer.options.front().room_type)) {
            brief.price_per_night = as_float(room->price);
        }
        models.push_back({.check_in = form.check_in,
                          .check_out = form.check_out,
                          .quantity_of_guest = {party.adults, party.children, party.babies, party.retirees},
                          .lodging = std::move(brief),
                          .total_price_for_search = as_float(offer.total)});
    }
    return non_empty(std::move(models), none_free);
}

Result<std::vector<ReportLine>> report_of_spot(Call& call, const ReportForm& form) {
    const queries::LodgingReportQuery query{Paging::whole(), SpotId{form.id_of_tourist_spot.uuid},
                                            form.check_in_max.date, form.check_out_max.date, queries::Match::within};
    const auto rows = TRY(queries::lodging_report(*TRY(call.read(query.spot.uuid)), call.spots(), query,
                                                  call.caller.lodging_access()))
                          .items;
    std::vector<ReportLine> lines;
    lines.reserve(rows.size());
    for (const auto& row : rows)
        lines.push_back({.name_of_lodging = row.name, .quantity_of_reserves = row.reservations});
    return lines;
}

}  // namespace

void add_search(Routes& api) {
    api.add("POST", "/searchOfLodgings",
            {.summary = "Search a spot's lodgings", .access = access::anyone, .status = 200, .lane = Lane::reads},
            search_lodgings);
    api.add("GET", "/reports/report",
            {.summary = "A spot's lodgings by their number of reservations", .access = access::staff}, report_of_spot);
}

}  // namespace posada::http::classic
