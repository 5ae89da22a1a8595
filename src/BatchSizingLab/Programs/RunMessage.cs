using System.Buffers;
using System.Text.Json;
using BatchSizingLab.Definitions.Keys;

namespace BatchSizingLab.Programs;

/// <summary>The line that begins a run: all that a program is told of the instance.</summary>
internal static class RunMessage
{
    private const int Protocol = 1;

    public static byte[] Of(Search search, string settingsJson)
    {
        var line = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(line))
        {
            json.WriteStartObject();
            json.WriteStartObject("run");
            json.WriteNumber("protocol", Protocol);
            json.WriteNumber("seed", search.Random.NextInteger(0, int.MaxValue - 1));
            json.WriteNumber("budget", search.EvaluationsLeft);
            json.WritePropertyName("settings");
            json.WriteRawValue(settingsJson);
            WriteParameters(json, search.Model);
            WriteVariables(json, search.Model);
            json.WriteEndObject();
            json.WriteEndObject();
        }

        return [.. line.WrittenSpan, (byte)'\n'];
    }

    private static void WriteParameters(Utf8JsonWriter json, Model model)
    {
        json.WriteStartObject("parameters");
        if (model is LotSizingModel lotSizing) WriteLotSizing(json, lotSizing);
        if (model is FormulaModel formula) WriteFormula(json, formula);
        json.WriteEndObject();

        if (model is not FormulaModel { ItemNames.Count: > 0 } withItems) return;
        json.WriteStartArray("items");
        foreach (string name in withItems.ItemNames) json.WriteStringValue(name);
        json.WriteEndArray();
    }

    private static void WriteLotSizing(Utf8JsonWriter json, LotSizingModel model)
    {
        Plant plant = model.Plant;
        json.WriteString(InstanceKeys.Delivery.Name, InstanceKeys.Delivery.ValueAt((int)plant.Delivery).Word);
        json.WriteString(InstanceKeys.Purchasing.Name, InstanceKeys.Purchasing.ValueAt((int)plant.Purchasing).Word);
        json.WriteNumber(InstanceKeys.Demand.Name, plant.Demand);
        json.WriteNumber(InstanceKeys.ProductionRate.Name, plant.ProductionRate);
        json.WriteNumber(InstanceKeys.Utilization.Name, plant.Utilization);
        json.WriteNumber(InstanceKeys.SetupCost.Name, plant.SetupCost);
        json.WriteNumber(InstanceKeys.ProductHolding.Name, plant.HoldingCost);
        if (plant.Delivery != Delivery.Continuous)
        {
            json.WriteNumber(InstanceKeys.ShipmentSize.Name, plant.ShipmentSize);
            json.WriteNumber(InstanceKeys.ShipmentsPerYear.Name, plant.Demand / plant.ShipmentSize);
        }

        // A file may give its only material's keys beside the plant's, so a program may look for them there.
        if (model.Materials.Length == 1) WriteMaterial(json, model.Materials[0]);

        json.WriteStartArray("materials");
        foreach (Material material in model.Materials)
        {
            json.WriteStartObject();
            json.WriteString("name", material.Name);
            WriteMaterial(json, material);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteMaterial(Utf8JsonWriter json, Material material)
    {
        json.WriteNumber(InstanceKeys.OrderCost.Name, material.OrderCost);
        json.WriteNumber(InstanceKeys.MaterialHolding.Name, material.HoldingCost);
        json.WriteNumber(InstanceKeys.PerUnit.Name, material.PerUnit);
    }

    private static void WriteFormula(Utf8JsonWriter json, FormulaModel model)
    {
        ReadOnlySpan<double> values = model.Parameters;
        foreach (string name in model.Formula.Parameters)
        {
            if (model.Layout.ShapeOf(name).IsScalar)
            {
                json.WriteNumber(name, values[0]);
                values = values[1..];
                continue;
            }

            json.WriteStartArray(name);
            foreach (double value in values[..model.ItemNames.Count]) json.WriteNumberValue(value);
            json.WriteEndArray();
            values = values[model.ItemNames.Count..];
        }
    }

    private static void WriteVariables(Utf8JsonWriter json, Model model)
    {
        json.WriteStartArray("variables");
        foreach (Variable variable in model.Variables)
        {
            json.WriteStartObject();
            json.WriteString("name", variable.Name);
            json.WriteString("type", variable.IsReal ? "real" : "integer");
            json.WriteNumber("min", variable.Lower);
            json.WriteNumber("max", variable.Upper);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
