using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BatchSizingLab.Core.LotSizing;

/// <summary>The built-in model's data, under the keys of an experiment file.</summary>
internal static class LotSizingJson
{
    public static JsonObject Of(Plant plant, ImmutableArray<Material> materials)
    {
        var json = new JsonObject
        {
            ["delivery"] = WordFor(plant.Delivery),
            ["purchasing"] = WordFor(plant.Purchasing),
            ["demand"] = plant.Demand,
            ["production_rate"] = plant.ProductionRate,
            ["utilization"] = plant.Utilization,
            ["setup_cost"] = plant.SetupCost,
            ["product_holding_cost"] = plant.HoldingCost,
        };
        if (plant.Delivery != Delivery.Continuous)
        {
            json["shipment_size"] = plant.ShipmentSize;
            json["shipments_per_year"] = plant.Demand / plant.ShipmentSize;
        }

        // A file may give its only material's keys beside the plant's, so a program may look for them there.
        if (materials.Length == 1) AddValues(json, materials[0]);

        json["materials"] = new JsonArray([.. materials.Select(Of)]);
        return json;
    }

    private static JsonObject Of(Material material)
    {
        var json = new JsonObject { ["name"] = material.Name };
        AddValues(json, material);
        return json;
    }

    private static void AddValues(JsonObject json, Material material)
    {
        json["order_cost"] = material.OrderCost;
        json["material_holding_cost"] = material.HoldingCost;
        json["material_per_unit"] = material.PerUnit;
    }

    private static string WordFor(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}
