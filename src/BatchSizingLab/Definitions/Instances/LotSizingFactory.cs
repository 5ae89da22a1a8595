using System.Runtime.InteropServices;
using BatchSizingLab.Definitions.Keys;
using BatchSizingLab.Syntax.Text;

namespace BatchSizingLab.Definitions.Instances;

/// <summary>The built-in model, from the plant's keys, the bounds, and three keys for each material.</summary>
internal sealed class LotSizingFactory : ModelFactory
{
    private const double AgreementTolerance = 1e-9;

    private readonly Parameter _delivery;
    private readonly Parameter _purchasing;
    private readonly Parameter _demand;
    private readonly Parameter _productionRate;
    private readonly Parameter _utilization;
    private readonly Parameter _setupCost;
    private readonly Parameter _holdingCost;
    private readonly Parameter _shipmentSize;
    private readonly Parameter _shipmentsPerYear;
    private readonly BoundsParameters _shipments;
    private readonly BoundsParameters _runsPerOrder;
    private readonly BoundsParameters _ordersPerRun;
    private readonly List<MaterialParameters> _materials = [];

    // The utilization and the shipments per year follow from these. Stored results depend on the order.
    private readonly Parameter[] _ofContent;

    /// <summary>The order of the parameters is that of the columns of instances.csv.</summary>
    public LotSizingFactory(IReadOnlyDictionary<Key, ValueSource> given, IReadOnlyList<MemberEntry> materials, Place entry)
    {
        _delivery = Add(InstanceKeys.Delivery, given, entry);
        _purchasing = Add(InstanceKeys.Purchasing, given, entry);
        _demand = Add(InstanceKeys.Demand, given, entry);
        _productionRate = Add(InstanceKeys.ProductionRate, given, entry);
        _utilization = Add(InstanceKeys.Utilization, given, entry);
        _setupCost = Add(InstanceKeys.SetupCost, given, entry);
        _holdingCost = Add(InstanceKeys.ProductHolding, given, entry);
        _shipmentSize = Add(InstanceKeys.ShipmentSize, given, entry);
        _shipmentsPerYear = Add(InstanceKeys.ShipmentsPerYear, given, entry);
        _shipments = Add(LotSizingKeys.Shipments, given, entry);
        _runsPerOrder = Add(LotSizingKeys.RunsPerOrder, given, entry);
        _ordersPerRun = Add(LotSizingKeys.OrdersPerRun, given, entry);
        foreach (MemberEntry material in materials) AddMembers(material, materials);

        _ofContent =
        [
            _delivery, _purchasing, _demand, _productionRate, _setupCost, _holdingCost, _shipmentSize,
            _shipments.Min, _shipments.Max, _runsPerOrder.Min, _runsPerOrder.Max, _ordersPerRun.Min, _ordersPerRun.Max,
        ];
    }

    public override MemberKind Members => MemberKind.Materials;

    public override bool CanSolveWithoutBounds => true;

    public override IEnumerable<string> VariableNames =>
        [_shipments.Variable, .. ForEachMaterial(_runsPerOrder.Variable), .. ForEachMaterial(_ordersPerRun.Variable)];

    public override IEnumerable<Parameter> ShapeParameters =>
    [
        _delivery, _purchasing, .. _shipments.Ends, .. _runsPerOrder.Ends, .. _ordersPerRun.Ends,
        .. _materials.Select(material => material.Count).OfType<Parameter>(),
    ];

    public override IEnumerable<QuantityName> Quantities =>
    [
        .. VariableNames.Select(QuantityOfVariable),
        // Under continuous delivery the batch is chosen directly.
        new(QuantityName.BatchSize, QuantityName.BatchSize, Member: null) { IsDecision = true },
        .. _materials.Select(material => OrderQuantityOf(material.Name)),
    ];

    public override LotSizingModel Build(InstanceValues values)
    {
        Plant plant = BuildPlant(values);
        ClearUnused(values, plant);
        try
        {
            return new LotSizingModel(plant, ImmutableCollectionsMarshal.AsImmutableArray(BuildMaterials(values)));
        }
        catch (Exception error) when (error is OverflowException or ArgumentOutOfRangeException)
        {
            throw OutOfScale(values);
        }
    }

    public override UInt128 ContentOf(Model model, InstanceValues values)
    {
        var hash = new ContentHash(stackalloc byte[512]);
        foreach (Parameter parameter in _ofContent) hash.AddKey(parameter.Key, values[parameter]);
        foreach (Material material in Own(model).Materials)
        {
            hash.AddKey(InstanceKeys.OrderCost, material.OrderCost);
            hash.AddKey(InstanceKeys.MaterialHolding, material.HoldingCost);
            hash.AddKey(InstanceKeys.PerUnit, material.PerUnit);
        }

        return hash.Value;
    }

    public override Value DerivedValue(Key key, Model model)
    {
        LotSizingModel own = Own(model);
        if (key == DerivedKeys.MaterialCount) return own.Materials.Length;

        bool hasShipments = own.Plant.Delivery != Delivery.Continuous;
        return key == DerivedKeys.RelaxedShipments && hasShipments ? Value.Of(own.Relaxation.Size) : Value.Absent;
    }

    public override BatchPolicy? BatchPolicyOf(Model model, Solution solution) =>
        new BatchPolicy(Own(model), solution.Point, solution.BatchSize ?? Own(model).BatchSize(solution.Point.AsSpan()));

    public override Solution SolveWithoutBounds(Model model, CancellationToken cancellation) =>
        ExactSolver.SolveUnbounded(Own(model), cancellation);

    /// <summary>Also leaves only one of each two keys that say the same thing, so that the other is derived anew.</summary>
    public override void Set(InstanceValues values, Parameter parameter, double number)
    {
        base.Set(values, parameter, number);
        KeepOne(values, _productionRate, _utilization, changed: parameter);
        KeepOne(values, _shipmentSize, _shipmentsPerYear, changed: parameter);
    }

    private static LotSizingModel Own(Model model) => (LotSizingModel)model;

    private static QuantityName QuantityOfVariable(string name)
    {
        string[] parts = name.Split('_', count: 2);
        return new QuantityName(name, parts[0], parts.ElementAtOrDefault(1)) { IsDecision = true };
    }

    private static QuantityName OrderQuantityOf(string? material)
    {
        string name = material is null ? QuantityName.OrderQuantity : $"{material}.{QuantityName.OrderQuantity}";
        return new QuantityName(name, QuantityName.OrderQuantity, material) { OrderedMaterial = material };
    }

    private static void KeepOne(InstanceValues values, Parameter one, Parameter other, Parameter changed)
    {
        if (values.Has(one) && values.Has(other)) values.Clear(changed == other ? one : other);
    }

    /// <summary>An entry with a count has as many members as its largest count.</summary>
    private void AddMembers(MemberEntry entry, IReadOnlyList<MemberEntry> all)
    {
        Parameter? count = AddCountOf(entry);

        string orderCostDraws = entry.DrawName(InstanceKeys.OrderCost, all);
        string holdingCostDraws = entry.DrawName(InstanceKeys.MaterialHolding, all);
        string perUnitDraws = entry.DrawName(InstanceKeys.PerUnit, all);
        int members = entry.Most;
        for (int member = 0; member < members; member++)
        {
            Parameter orderCost = AddOfMember(InstanceKeys.OrderCost, entry, member, orderCostDraws);
            Parameter holdingCost = AddOfMember(InstanceKeys.MaterialHolding, entry, member, holdingCostDraws);
            Parameter perUnit = AddOfMember(InstanceKeys.PerUnit, entry, member, perUnitDraws);
            _materials.Add(new MaterialParameters(entry.NameOf(member), orderCost, holdingCost, perUnit, count, member));
        }
    }

    private Parameter AddOfMember(Key key, MemberEntry entry, int member, string drawName)
    {
        if (entry.NameOf(member) is not { } name) return Add(key, entry.Given, entry.Place);

        return Add(new Parameter(NextPosition, key, SourceOf(key, entry.Given, entry.Place))
        {
            Label = $"{name}.{key.Name}",
            DrawKey = ContentHash.Of($"{drawName} {member}"),
            Seed = entry.Seed,
            IsGiven = entry.Given.ContainsKey(key),
            SweepLabel = $"{entry.Name}.{key.Name}",
        });
    }

    private IEnumerable<string> ForEachMaterial(string letter) =>
        _materials.Select(material => material.Name is null ? letter : $"{letter}_{material.Name}");

    private Plant BuildPlant(InstanceValues values)
    {
        Delivery delivery = values.Choice<Delivery>(_delivery);
        Purchasing purchasing = values.Choice<Purchasing>(_purchasing);
        bool isContinuous = delivery == Delivery.Continuous;

        DeriveOneFromOther(values, _productionRate, _utilization);
        double demand = values.Number(_demand);
        double rate = values.Number(_productionRate);
        if (rate <= demand) throw new InvalidInstanceException(_productionRate, $"`production_rate` ({rate}) must be above `demand` ({demand})");

        double setupCost = values.Number(_setupCost);
        if (isContinuous && setupCost == 0)
            throw new InvalidInstanceException(_setupCost, "`setup_cost` must be above 0 under continuous delivery, or the best batch for the product alone has no size");

        if (!isContinuous) DeriveOneFromOther(values, _shipmentSize, _shipmentsPerYear);
        BoundsParameters counts = purchasing == Purchasing.RunsPerOrder ? _runsPerOrder : _ordersPerRun;
        return new Plant
        {
            Delivery = delivery,
            Purchasing = purchasing,
            Demand = demand,
            ProductionRate = rate,
            SetupCost = setupCost,
            HoldingCost = values.Number(_holdingCost),
            ShipmentSize = isContinuous ? 0 : values.Number(_shipmentSize),
            ShipmentBounds = _shipments.Read(values),
            CountBounds = counts.Read(values),
        };
    }

    /// <summary>Each of the two is the demand over the other. Only a table may give both, as instances.csv does.</summary>
    private void DeriveOneFromOther(InstanceValues values, Parameter one, Parameter other)
    {
        double demand = values.Number(_demand);
        if (!values.Has(one) && !values.Has(other))
            throw new InvalidInstanceException(one, new LotSizingKeys.Alternative(one.Key, other.Key).Missing);

        if (!values.Has(one)) values[one] = demand / values.Number(other);
        else if (!values.Has(other)) values[other] = demand / values.Number(one);
        else CheckAgreement(values, one, other);
    }

    private void CheckAgreement(InstanceValues values, Parameter one, Parameter other)
    {
        double demand = values.Number(_demand);
        double first = values.Number(one);
        double second = values.Number(other);
        if (Math.Abs(first * second / demand - 1) > AgreementTolerance)
            throw new InvalidInstanceException(other, $"`{other.Label}` ({second}) disagrees with `demand` over `{one.Label}` ({demand / first}); remove one");
    }

    private void ClearUnused(InstanceValues values, Plant plant)
    {
        if (plant.Delivery == Delivery.Continuous)
        {
            values.Clear(_shipmentSize);
            values.Clear(_shipmentsPerYear);
            _shipments.Clear(values);
        }

        if (plant.Purchasing != Purchasing.RunsPerOrder) _runsPerOrder.Clear(values);
        if (plant.Purchasing != Purchasing.OrdersPerRun) _ordersPerRun.Clear(values);
    }

    private Material[] BuildMaterials(InstanceValues values)
    {
        if (_materials.Count == 1) return [_materials[0].Build(values)];

        var materials = new List<Material>(_materials.Count);
        foreach (MaterialParameters material in _materials)
        {
            if (material.IsBeyondCount(values)) material.Clear(values);
            else materials.Add(material.Build(values));
        }

        return SortedByValues(materials);
    }

    /// <summary>So that the order in the file changes no run.</summary>
    private static Material[] SortedByValues(List<Material> materials) =>
        [.. materials.OrderBy(material => (material.OrderCost, material.HoldingCost, material.PerUnit))];

    /// <summary>Blames the value that is the most orders of magnitude from 1.</summary>
    private InvalidInstanceException OutOfScale(InstanceValues values)
    {
        Parameter extreme = Parameters.MaxBy(parameter => Extremity(values[parameter]))!;
        return new InvalidInstanceException(
            extreme,
            $"with `{extreme.Label}` at {values[extreme]} the cost would overflow or vanish: each of its terms must lie between 1e-100 and 1e100; use other units");
    }

    private static double Extremity(Value value) =>
        value.Number is { } number && number > 0 && double.IsFinite(number) ? Math.Abs(Math.Log(number)) : 0;

    /// <summary>One material. With a count, it is that entry's member of this number, from 0.</summary>
    private sealed record MaterialParameters(
        string? Name, Parameter OrderCost, Parameter HoldingCost, Parameter PerUnit, Parameter? Count, int Member)
    {
        public bool IsBeyondCount(InstanceValues values) => Count is not null && Member >= values.Number(Count);

        public Material Build(InstanceValues values) =>
            new(values.Number(OrderCost), values.Number(HoldingCost), values.Number(PerUnit), Name);

        public void Clear(InstanceValues values)
        {
            values.Clear(OrderCost);
            values.Clear(HoldingCost);
            values.Clear(PerUnit);
        }
    }
}
