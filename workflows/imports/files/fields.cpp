#include "workflows/imports/files/fields.hpp"

#include <array>

namespace posada::importing {
namespace {

constexpr auto lodging_fields = std::to_array<FieldInfo>({
    {Field::id, "id", "uuid|guid|identifier|identificador"},
    {Field::reference, "reference",
     "referencia|ref|reference number|external id|signatura|reg number|"
     "numero de registro|no registro|n registro|num registro|nro registro|"
     "codigo de registro|registration number|registration no|registration code|license number|licence number|"
     "license no|licence no|numero de licencia|numero de inscripcion|numero inscripcio|registro|registration|licencia|"
     "license|licence|codigo|cod|code"},
    {Field::name, "name",
     "nombre|denominacion|nombre comercial|nombre del establecimiento|nombre del hotel|nombre del alojamiento|"
     "hotel name|property name|establishment name|accommodation name|business name|"
     "nombre de fantasia|trading name|trade name|dba name|dba|nom|nome|denominacio|retol|rotulo|"
     "title|titulo|establecimiento|establishment|lodging|alojamiento|hospedaje|accommodation|property|hotel|hoteles|"
     "hotels|establecimientos|alojamientos|lodgings|account name|operador|razon social"},
    {Field::spot, "spot",
     "spot name|tourist spot|tourist spot name|lodging tourist spot model name|punto turistico|"
     "nombre del punto turistico|destino|destination|municipio|municipality|nombre del municipio|municipi|concello|"
     "concejo|localidad|locality|nombre de la localidad|ciudad|city|city name|town|town city|city town|poblacion|"
     "comuna|address locality|addr city|address city|address town|post town|"
     "village|pueblo|balneario|lugar|place"},
    {Field::spot_id, "spotId", "tourist spot id|id del punto turistico|lodging tourist spot model id"},
    {Field::spot_description, "spotDescription", "tourist spot description|descripcion del punto turistico"},
    {Field::spot_image, "spotImage", "tourist spot image|tourist spot image path|spot image path"},
    {Field::region, "region",
     "region id|region name|tourist spot region id|tourist spot region|spot region|spot region id|nombre de la region|"
     "comunidad autonoma|provincia|province|departamento|county|address region"},
    {Field::category, "category",
     "categories|category id|category ids|categorias|spot category|spot categories|spot category ids|"
     "list of categories id|tourist spot list of categories id|tourist spot list of categories id category id|"
     "tourist spot categories|categoria"},
    {Field::description, "description", "descripcion|descripcio|descricao|desc|summary|resumen|about|overview|body"},
    {Field::stars, "stars",
     "estrellas|star|estrella|quantity of stars|star rating|stars rating|estrelles|estrelas|clasificacion|"
     "classification|grade|grading|class|clase"},
    {Field::address, "address",
     "direccion|domicilio|street address|address line 1|address 1|direccion postal|domicilio social|adreca|endereco|"
     "enderezo|addr|via nombre|nombre de la via|nom de la via|nombre de la calle|street name|addr street|street|calle|"
     "via|ubicacion"},
    {Field::images, "images",
     "images image path|images path|images image|image|image path|image url|image urls|imagenes|imagen|url imagen|"
     "photos|photo|photo url|fotos|foto|url foto|fotografia|pictures|picture|picture url"},
    {Field::phone, "phone",
     "telefono|telephone|phone number|telephone number|phone no|numero de telefono|telefono de contacto|contact phone|"
     "contact number|telefonos|telefono 1|phone 1|telefono fijo|tel|telf|tlf|tfno|tlfno|telefon|telefone|movil|mobile|"
     "celular"},
    {Field::confirmation_message, "confirmationMessage", "mensaje de confirmacion"},
    {Field::currency, "currency", "moneda|divisa|currency code"},
    {Field::time_zone, "timeZone", "zona horaria|huso horario|tz"},
    {Field::open, "open", "is available|available|is open|abierto|disponible|active|is active|activo"},
    {Field::hold_seconds, "holdSeconds", ""},
    {Field::free_days, "freeDays", "cancellation policy free days"},
    {Field::fee_percent, "feePercent", "cancellation policy fee percent"},
    {Field::min_days, "minDays", "booking window min days"},
    {Field::max_days, "maxDays", "booking window max days"},
    {Field::room_types, "roomTypes", "tipos de habitacion"},
    {Field::room_type, "roomType", "tipo de habitacion|room code"},
    {Field::price, "price",
     "precio|price per night|precio por noche|precio noche|nightly rate|nightly price|rate per night|price night|"
     "tarifa por noche|tarifa|rate|room rate|base price|precio base"},
    {Field::units, "units",
     "unidades|rooms|habitaciones|room count|bedrooms|habs|hab|habitacions|cuartos|unidades de alojamiento"},
    {Field::max_guests, "maxGuests", "maximum guests|guests per room|max occupancy|huespedes por habitacion"},
    {Field::pricing, "pricing", "tipo de precio|tipo de tarifa"},
    {Field::revision, "posadaRevision", ""},
});

constexpr auto reservation_fields = std::to_array<FieldInfo>({
    {Field::reference, "reference",
     "referencia|ref|localizador|confirmation code|confirmation number|confirmation no|codigo de confirmacion|"
     "booking number|book number|booking no|reservation number|reservation no|numero de reserva|no reserva|n reserva|"
     "nro reserva|num reserva|booking id|reservation id|id reserva|external id|id|codigo|code|reserva|reservation|"
     "booking"},
    {Field::lodging, "lodging",
     "lodging id|hotel id|property id|id of lodging to reserve|alojamiento|hospedaje|hotel|property|establecimiento|"
     "accommodation|lodging name|hotel name|property name|nombre del hotel|nombre del alojamiento|listing"},
    {Field::room_type, "roomType", "tipo de habitacion|room type code|unit type|reserved room type|room category"},
    {Field::rooms, "rooms", "habitaciones|room count|units|unidades"},
    {Field::check_in, "checkIn", "arrival|entrada|llegada|ingreso|arrive|start|inicio|from|desde"},
    {Field::check_out, "checkOut", "departure|salida|egreso|depart|end|fin|to|hasta"},
    {Field::nights, "nights", "noches|length of stay|duration"},
    {Field::adults, "adults",
     "adultos|adult|quantity of adult|guests adults|guests|huespedes|personas|people|persons|pax"},
    {Field::children, "children", "ninos|child|kids|menores|quantity of child"},
    {Field::babies, "babies", "bebes|infants|baby|quantity of baby"},
    {Field::retirees, "retirees", "jubilados|seniors|quantity of retired"},
    {Field::total, "total",
     "total price|total amount|importe total|precio total|monto total|grand total|importe|monto|amount|revenue|price|"
     "precio"},
    {Field::currency, "currency", "moneda|divisa|currency code"},
    {Field::status, "status", "estado|situacion|description of state"},
    {Field::booked_at, "bookedAt",
     "booked on|booked|booking date|reservation date|date booked|fecha de reserva|reservado el|created at|created on|"
     "created|fecha de creacion|creada|fecha de alta"},
    {Field::status_at, "statusAt",
     "status date|reservation status date|status changed at|fecha de estado|cancelled at|canceled at|"
     "cancellation date|fecha de cancelacion"},
    {Field::first_name, "firstName", "given name|forename|nombres|nombre de pila"},
    {Field::last_name, "lastName", "surname|family name|apellido|apellidos"},
    {Field::guest_name, "guestName",
     "full name|nombre completo|nombre y apellido|nombre y "
     "apellidos|name|nombre|guest|huesped|cliente|customer|titular"},
    {Field::email, "email", "e mail|email address|mail|correo|correo electronico"},
    {Field::revision, "posadaRevision", ""},
});

}  // namespace

std::span<const FieldInfo> fields_of(Kind kind) {
    if (kind == Kind::lodgings) return lodging_fields;
    return reservation_fields;
}

std::string_view name_of(Field field) {
    for (const auto kind : {Kind::lodgings, Kind::reservations}) {
        for (const auto& info : fields_of(kind)) {
            if (info.field == field) return info.name;
        }
    }
    return {};
}

std::string_view filler_words(Kind kind) {
    if (kind == Kind::reservations) {
        return "reservation|booking|reserva|date|fecha|guest|huesped|cliente|customer|contact|contacto|number|numero|"
               "no|"
               "n|num|nro|cantidad|eur|usd|gbp|euros";
    }
    return "hotel|lodging|property|accommodation|establishment|business|premises|facility|listing|site|establecimiento|"
           "alojamiento|hospedaje|establiment|comercial|commercial|official|oficial|turistico|turistica|principal|main|"
           "full|completa|completo|physical|es|en|number|numero|no|n|num|nro|cantidad|total|eur|usd|gbp|euros";
}

}  // namespace posada::importing
