#include "http/writes/lodgings.hpp"

#include <mutex>

#include "domain/unicode.hpp"
#include "http/authorization.hpp"
#include "http/classic/lodging_models.hpp"
#include "http/classic/routes.hpp"
#include "queries/catalogue.hpp"
#include "queries/reports/scope.hpp"
#include "workflows/lodging_defaults.hpp"

namespace posada::http::classic {
namespace {

struct LodgingForm {
    std::string name;
    std::string description;
    int quantity_of_stars = 0;
    std::string address;
    std::vector<std::string> images;
    Money price_per_night;
    bool is_available = true;
    Guid tourist_spot_id;

    /// Whether the form has the fields that the original's client leaves out of a PUT.
    [[nodiscard]] bool is_whole() const {
        return !images.empty() && price_per_night != Money{} && tourist_spot_id.uuid != Uuid{};
    }
};
BOOST_DESCRIBE_STRUCT(LodgingForm, (),
                      (name, description, quantity_of_stars, address, images, price_per_night, is_available,
                       tourist_spot_id))

/// Converts the five fields that every form has to their names in /api/v1.
json::Value basic_fields(const LodgingForm& form, const LodgingDetails* before) {
    auto fields = json::Value::object().set("name", form.name).set("open", json::Value::boolean(form.is_available));
    // The client sends every lodging back as it received it. Unchanged fields are left out, so that an incomplete
    // lodging still passes validation.
    const bool is_new = before == nullptr;
    if (is_new || form.description != before->description) fields.set("description", form.description);
    if (is_new || form.address != before->address) fields.set("address", form.address);
    if (is_new || form.quantity_of_stars != before->stars.value_or(0)) {
        fields.set("stars", json::Value::number(form.quantity_of_stars));
    }
    return fields;
}

/// Adds the spot, the images and the price. The price goes to the cheapest room type, or to a new one if there is none.
Result<> add_other_fields(const Call& call, json::Value& fields, const LodgingForm& form,
                          const LodgingDetails& before) {
    if (!is_classic_price(form.price_per_night)) {
        return refusal(Code::invalid_request, "El precio por noche debe estar entre 0 y 100000.");
    }
    fields.set("spotId", form.tourist_spot_id.text()).set("images", json::Value::array());
    for (const auto& image : form.images) {
        fields["images"].push(json::Value::string(picture_to_store(call, image, before.images)));
    }

    const auto* priced = cheapest_room(before);
    const auto price = form.price_per_night.text();
    auto& rooms = fields["roomTypes"];
    if (priced == nullptr) rooms.push(json::Value::object().set("code", "standard").set("price", price));
    for (const auto& room : before.room_types) {
        rooms.push(json::Value::object().set("code", room.code));
        if (&room == priced) rooms.children.back().set("price", price);
    }
    return {};
}

/// This lock is held from checking a name until writing it, so that a rename cannot race with another write.
std::mutex& naming_mutex() {
    static std::mutex mutex;
    return mutex;
}

Result<> check_name_free(Call& call, SpotId spot, std::string_view name) {
    if (!queries::has_lodging_named(*TRY(call.read(listings)), spot, name)) return {};
    return refuse(Code::name_taken, "The spot has a lodging of that name already.");
}

/// Derives a new lodging's id from its name. Requests that race for a name, on any nodes, get the same id, and the
/// writer refuses all but one. An id that is taken, as by a deleted or renamed lodging, is skipped. So the name must be
/// checked after this call, not before.
Result<LodgingId> id_for_name(Call& call, SpotId spot, std::string_view name) {
    const auto db = TRY(call.read(listings));
    for (int used = 0;; ++used) {
        const Uuid digest{call.secrets().digest({"lodging name", spot.text(), fold(name), std::to_string(used)})};
        const LodgingId id{Uuid::from_digest(digest.bytes, digest.shard())};
        if (!queries::ReportScope{.lodging = id}.check_exists(*db)) return id;
    }
}

Result<> check_spot_listed(Call& call, SpotId id) {
    if (TRY(queries::find_spot(*TRY(call.read(listings)), id)).retired) return no_such("spot");
    return {};
}

Result<LodgingModel> lodging_model(Call& call, const queries::Lodging& lodging) {
    return TRY(lodging_models(call, {&lodging, 1})).front();
}

Result<queries::Lodging> lodging_in_path(Call& call) {
    const auto id = TRY(path_id<LodgingId>(call));
    return queries::find_lodging(*TRY(call.read(listings)), id);
}

// The client lists lodgings without sending its token, and must see closed ones to be able to reopen them.
Result<std::vector<LodgingModel>> all_lodgings(Call& call, const NoInput& /*none*/) {
    const auto page =
        queries::list_lodgings(*TRY(call.read(listings)), {Paging::whole()}, queries::LodgingAccess::all());
    return non_empty(TRY(lodging_models(call, page.items)), "No hay hospedajes.");
}

Result<LodgingModel> one_lodging(Call& call, const NoInput& /*none*/) {
    return lodging_model(call, TRY(lodging_in_path(call)));
}

Result<BriefModel> post_lodging(Call& call, const LodgingForm& form) {
    const SpotId spot{form.tourist_spot_id.uuid};
    const std::scoped_lock naming(naming_mutex());
    const auto id = TRY(id_for_name(call, spot, form.name));
    TRY(check_name_free(call, spot, form.name));
    TRY(check_spot_listed(call, spot));

    auto fields = basic_fields(form, nullptr);
    TRY(add_other_fields(call, fields, form, {}));
    TRY(require(fields, {"description", "address", "images"}));
    const auto lodging = workflows::with_defaults(TRY(json::read<NewLodging>(fields)), call.services.settings);
    return lodging_model(call, TRY(lodging_after(call, commands::RegisterLodging{.id = id, .lodging = lodging})));
}

Result<LodgingModel> put_lodging(Call& call, const LodgingForm& form) {
    TRY(check_lodging_access(call, TRY(path_id<LodgingId>(call))));
    const auto before = TRY(lodging_in_path(call));
    const auto spot = form.is_whole() ? SpotId{form.tourist_spot_id.uuid} : before.spot_id;
    if (spot != before.spot_id) TRY(check_spot_listed(call, spot));

    auto fields = basic_fields(form, &before);
    if (form.is_whole()) TRY(add_other_fields(call, fields, form, before));
    TRY(require(fields, {"description", "address"}));
    const auto changes = TRY(json::read<LodgingPatch>(fields));

    std::unique_lock naming(naming_mutex(), std::defer_lock);
    if (spot != before.spot_id || fold(form.name) != fold(before.name)) {
        naming.lock();
        TRY(check_name_free(call, spot, form.name));
    }
    // Skip edits that change nothing, because one toggle in the client sends a PUT for every lodging.
    const commands::EditLodging edit{.id = before.id, .changes = changes, .skip_if_same = true};
    return lodging_model(call, TRY(lodging_after(call, edit)));
}

Result<> remove_lodging(Call& call, const NoInput& /*none*/) {
    TRY(call.execute(commands::DeleteLodging{.id = TRY(path_id<LodgingId>(call)), .cancel_reservations = true}));
    return {};
}

}  // namespace

void add_lodgings(Routes& api) {
    api.add("GET", "/lodgings", {.summary = "List lodgings, open or not", .access = access::anyone}, all_lodgings);
    api.add("GET", "/lodgings/{id}", {.summary = "A lodging", .access = access::anyone}, one_lodging);
    api.add("POST", "/lodgings", {.summary = "Register a lodging", .access = access::admins}, post_lodging);
    api.add("PUT", "/lodgings/{id}", {.summary = "Edit a lodging", .access = access::hosts, .status = 201},
            put_lodging);
    api.add("DELETE", "/lodgings/{id}",
            {.summary = "Delete a lodging, and cancel its coming reservations", .access = access::admins},
            remove_lodging);
}

}  // namespace posada::http::classic
